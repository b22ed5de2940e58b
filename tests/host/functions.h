/* Generated from latqmc.h by `make generated`, for calls.h. */

static uint64_t call_latqmc_version(const value *v) { return (void)v, (uint64_t)latqmc_version(); }
static uint64_t call_latqmc_last_error(const value *v) { return (void)v, (uint64_t)latqmc_last_error(); }
static uint64_t call_latqmc_simd_level(const value *v) { return (void)v, (uint64_t)latqmc_simd_level(); }
static uint64_t call_latqmc_set_threads(const value *v) { return (void)v, (uint64_t)latqmc_set_threads((uint32_t)v[0].integer); }
static uint64_t call_latqmc_threads(const value *v) { return (void)v, (uint64_t)latqmc_threads(); }
static uint64_t call_latqmc_random_shift(const value *v) { return (void)v, (uint64_t)latqmc_random_shift((uint64_t)v[0].integer, (uint64_t)v[1].integer, (double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_lattice_free(const value *v) { return (void)v, latqmc_lattice_free((latqmc_lattice *)v[0].pointer), 0; }
static uint64_t call_latqmc_lattice_dim(const value *v) { return (void)v, (uint64_t)latqmc_lattice_dim((const latqmc_lattice *)v[0].pointer); }
static uint64_t call_latqmc_lattice_size(const value *v) { return (void)v, (uint64_t)latqmc_lattice_size((const latqmc_lattice *)v[0].pointer); }
static uint64_t call_latqmc_lattice_vector(const value *v) { return (void)v, (uint64_t)latqmc_lattice_vector((const latqmc_lattice *)v[0].pointer, (uint64_t *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_lattice_points(const value *v) { return (void)v, (uint64_t)latqmc_lattice_points((const latqmc_lattice *)v[0].pointer, (uint64_t)v[1].integer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_lattice_shifted_points(const value *v) { return (void)v, (uint64_t)latqmc_lattice_shifted_points((const latqmc_lattice *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (uint64_t)v[3].integer, (size_t)v[4].integer, (double *)v[5].pointer, (size_t)v[6].integer); }
static uint64_t call_latqmc_lattice_distances(const value *v) { return (void)v, (uint64_t)latqmc_lattice_distances((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (uint64_t)v[2].integer, (size_t)v[3].integer, (double *)v[4].pointer, (size_t)v[5].integer); }
static uint64_t call_latqmc_lattice_distance(const value *v) { return (void)v, (uint64_t)latqmc_lattice_distance((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (uint64_t)v[2].integer, (uint64_t)v[3].integer, (double *)v[4].pointer); }
static uint64_t call_latqmc_lattice_min_distance(const value *v) { return (void)v, (uint64_t)latqmc_lattice_min_distance((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (double *)v[2].pointer); }
static uint64_t call_latqmc_lattice_packing_radius(const value *v) { return (void)v, (uint64_t)latqmc_lattice_packing_radius((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (double *)v[2].pointer); }
static uint64_t call_latqmc_lattice_distinct_distances(const value *v) { return (void)v, (uint64_t)latqmc_lattice_distinct_distances((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (double *)v[2].pointer, (uint64_t *)v[3].pointer, (size_t)v[4].integer, (size_t *)v[5].pointer); }
static uint64_t call_latqmc_distance_bounds(const value *v) { return (void)v, (uint64_t)latqmc_distance_bounds((size_t)v[0].integer, (uint64_t)v[1].integer, (double)v[2].real, (double *)v[3].pointer, (double *)v[4].pointer); }
static uint64_t call_latqmc_lattice_covering_radius(const value *v) { return (void)v, (uint64_t)latqmc_lattice_covering_radius((const latqmc_lattice *)v[0].pointer, (double)v[1].real, (uint64_t)v[2].integer, (uint64_t)v[3].integer, (double *)v[4].pointer); }
static uint64_t call_latqmc_lattice_squared_error(const value *v) { return (void)v, (uint64_t)latqmc_lattice_squared_error((const latqmc_lattice *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (double *)v[3].pointer); }
static uint64_t call_latqmc_lattice_spectral(const value *v) { return (void)v, (uint64_t)latqmc_lattice_spectral((const latqmc_lattice *)v[0].pointer, (double *)v[1].pointer, (int64_t *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_next_prime(const value *v) { return (void)v, (uint64_t)latqmc_next_prime((uint64_t)v[0].integer, (uint64_t *)v[1].pointer); }
static uint64_t call_latqmc_subgroup_size(const value *v) { return (void)v, (uint64_t)latqmc_subgroup_size((size_t)v[0].integer, (uint64_t)v[1].integer, (uint64_t *)v[2].pointer); }
static uint64_t call_latqmc_lattice_subgroup(const value *v) { return (void)v, (uint64_t)latqmc_lattice_subgroup((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_lattice **)v[2].pointer); }
static uint64_t call_latqmc_lattice_subgroup_padded(const value *v) { return (void)v, (uint64_t)latqmc_lattice_subgroup_padded((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_lattice **)v[2].pointer); }
static uint64_t call_latqmc_lattice_from_vector(const value *v) { return (void)v, (uint64_t)latqmc_lattice_from_vector((size_t)v[0].integer, (uint64_t)v[1].integer, (const uint64_t *)v[2].pointer, (latqmc_lattice **)v[3].pointer); }
static uint64_t call_latqmc_lattice_korobov(const value *v) { return (void)v, (uint64_t)latqmc_lattice_korobov((size_t)v[0].integer, (uint64_t)v[1].integer, (uint64_t)v[2].integer, (latqmc_lattice **)v[3].pointer); }
static uint64_t call_latqmc_lattice_hua(const value *v) { return (void)v, (uint64_t)latqmc_lattice_hua((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_lattice **)v[2].pointer); }
static uint64_t call_latqmc_lattice_builtin(const value *v) { return (void)v, (uint64_t)latqmc_lattice_builtin((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_lattice **)v[2].pointer); }
static uint64_t call_latqmc_lattice_tailored(const value *v) { return (void)v, (uint64_t)latqmc_lattice_tailored((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_lattice **)v[2].pointer); }
static uint64_t call_latqmc_search_new(const value *v) { return (void)v, (uint64_t)latqmc_search_new((latqmc_search **)v[0].pointer); }
static uint64_t call_latqmc_search_free(const value *v) { return (void)v, latqmc_search_free((latqmc_search *)v[0].pointer), 0; }
static uint64_t call_latqmc_search_set_seed(const value *v) { return (void)v, (uint64_t)latqmc_search_set_seed((latqmc_search *)v[0].pointer, (uint64_t)v[1].integer); }
static uint64_t call_latqmc_search_set_effort(const value *v) { return (void)v, (uint64_t)latqmc_search_set_effort((latqmc_search *)v[0].pointer, (uint32_t)v[1].integer); }
static uint64_t call_latqmc_search_set_progress(const value *v) { return (void)v, (uint64_t)latqmc_search_set_progress((latqmc_search *)v[0].pointer, (latqmc_progress)v[1].callback, (void *)v[2].pointer); }
static uint64_t call_latqmc_lattice_korobov_search(const value *v) { return (void)v, (uint64_t)latqmc_lattice_korobov_search((size_t)v[0].integer, (uint64_t)v[1].integer, (double)v[2].real, (const latqmc_search *)v[3].pointer, (latqmc_lattice **)v[4].pointer); }
static uint64_t call_latqmc_lattice_coset_search(const value *v) { return (void)v, (uint64_t)latqmc_lattice_coset_search((size_t)v[0].integer, (uint64_t)v[1].integer, (double)v[2].real, (const latqmc_search *)v[3].pointer, (latqmc_lattice **)v[4].pointer); }
static uint64_t call_latqmc_lattice_cbc(const value *v) { return (void)v, (uint64_t)latqmc_lattice_cbc((size_t)v[0].integer, (uint64_t)v[1].integer, (const double *)v[2].pointer, (const latqmc_search *)v[3].pointer, (latqmc_lattice **)v[4].pointer); }
static uint64_t call_latqmc_lattice_cbc_embedded(const value *v) { return (void)v, (uint64_t)latqmc_lattice_cbc_embedded((size_t)v[0].integer, (uint64_t)v[1].integer, (uint64_t)v[2].integer, (const double *)v[3].pointer, (const latqmc_search *)v[4].pointer, (latqmc_lattice **)v[5].pointer); }
static uint64_t call_latqmc_merit_new(const value *v) { return (void)v, (uint64_t)latqmc_merit_new((size_t)v[0].integer, (const double *)v[1].pointer, (latqmc_merit **)v[2].pointer); }
static uint64_t call_latqmc_merit_free(const value *v) { return (void)v, latqmc_merit_free((latqmc_merit *)v[0].pointer), 0; }
static uint64_t call_latqmc_merit_dim(const value *v) { return (void)v, (uint64_t)latqmc_merit_dim((const latqmc_merit *)v[0].pointer); }
static uint64_t call_latqmc_merit_set_orders(const value *v) { return (void)v, (uint64_t)latqmc_merit_set_orders((latqmc_merit *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_merit_set_smoothness(const value *v) { return (void)v, (uint64_t)latqmc_merit_set_smoothness((latqmc_merit *)v[0].pointer, (uint32_t)v[1].integer); }
static uint64_t call_latqmc_merit_evaluate(const value *v) { return (void)v, (uint64_t)latqmc_merit_evaluate((const latqmc_merit *)v[0].pointer, (const latqmc_lattice *)v[1].pointer, (double *)v[2].pointer); }
static uint64_t call_latqmc_lattice_cbc_merit(const value *v) { return (void)v, (uint64_t)latqmc_lattice_cbc_merit((const latqmc_merit *)v[0].pointer, (uint64_t)v[1].integer, (uint64_t)v[2].integer, (const latqmc_lattice *)v[3].pointer, (const latqmc_search *)v[4].pointer, (latqmc_lattice **)v[5].pointer); }
static uint64_t call_latqmc_weights_from_bounds(const value *v) { return (void)v, (uint64_t)latqmc_weights_from_bounds((size_t)v[0].integer, (const double *)v[1].pointer, (double)v[2].real, (double)v[3].real, (double *)v[4].pointer, (double *)v[5].pointer, (size_t)v[6].integer); }
static uint64_t call_latqmc_lattice_load(const value *v) { return (void)v, (uint64_t)latqmc_lattice_load((const char *)v[0].pointer, (size_t)v[1].integer, (uint64_t)v[2].integer, (latqmc_lattice **)v[3].pointer); }
static uint64_t call_latqmc_lattice_load_memory(const value *v) { return (void)v, (uint64_t)latqmc_lattice_load_memory((const char *)v[0].pointer, (size_t)v[1].integer, (size_t)v[2].integer, (uint64_t)v[3].integer, (latqmc_lattice **)v[4].pointer); }
static uint64_t call_latqmc_lattice_save(const value *v) { return (void)v, (uint64_t)latqmc_lattice_save((const latqmc_lattice *)v[0].pointer, (const char *)v[1].pointer); }
static uint64_t call_latqmc_lattice_save_memory(const value *v) { return (void)v, (uint64_t)latqmc_lattice_save_memory((const latqmc_lattice *)v[0].pointer, (char *)v[1].pointer, (size_t)v[2].integer, (size_t *)v[3].pointer); }
static uint64_t call_latqmc_sampler_new(const value *v) { return (void)v, (uint64_t)latqmc_sampler_new((const latqmc_lattice *)v[0].pointer, (int32_t)v[1].integer, (latqmc_sampler **)v[2].pointer); }
static uint64_t call_latqmc_sampler_free(const value *v) { return (void)v, latqmc_sampler_free((latqmc_sampler *)v[0].pointer), 0; }
static uint64_t call_latqmc_sampler_dim(const value *v) { return (void)v, (uint64_t)latqmc_sampler_dim((const latqmc_sampler *)v[0].pointer); }
static uint64_t call_latqmc_sampler_size(const value *v) { return (void)v, (uint64_t)latqmc_sampler_size((const latqmc_sampler *)v[0].pointer); }
static uint64_t call_latqmc_sampler_set_shift(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_shift((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_sampler_set_random_shift(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_random_shift((latqmc_sampler *)v[0].pointer, (uint64_t)v[1].integer, (uint64_t)v[2].integer); }
static uint64_t call_latqmc_sampler_set_box(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_box((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_sampler_set_order(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_order((latqmc_sampler *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_sampler_set_layout(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_layout((latqmc_sampler *)v[0].pointer, (int32_t)v[1].integer, (size_t)v[2].integer); }
static uint64_t call_latqmc_sampler_fill(const value *v) { return (void)v, (uint64_t)latqmc_sampler_fill((const latqmc_sampler *)v[0].pointer, (uint64_t)v[1].integer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sampler_fill_f32(const value *v) { return (void)v, (uint64_t)latqmc_sampler_fill_f32((const latqmc_sampler *)v[0].pointer, (uint64_t)v[1].integer, (size_t)v[2].integer, (float *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sampler_gather(const value *v) { return (void)v, (uint64_t)latqmc_sampler_gather((const latqmc_sampler *)v[0].pointer, (const uint64_t *)v[1].pointer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sampler_gather_f32(const value *v) { return (void)v, (uint64_t)latqmc_sampler_gather_f32((const latqmc_sampler *)v[0].pointer, (const uint64_t *)v[1].pointer, (size_t)v[2].integer, (float *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_integrator_new(const value *v) { return (void)v, (uint64_t)latqmc_integrator_new((size_t)v[0].integer, (size_t)v[1].integer, (latqmc_integrator **)v[2].pointer); }
static uint64_t call_latqmc_integrator_new_preset(const value *v) { return (void)v, (uint64_t)latqmc_integrator_new_preset((size_t)v[0].integer, (size_t)v[1].integer, (int32_t)v[2].integer, (latqmc_integrator **)v[3].pointer); }
static uint64_t call_latqmc_integrator_free(const value *v) { return (void)v, latqmc_integrator_free((latqmc_integrator *)v[0].pointer), 0; }
static uint64_t call_latqmc_integrator_dim(const value *v) { return (void)v, (uint64_t)latqmc_integrator_dim((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_outputs(const value *v) { return (void)v, (uint64_t)latqmc_integrator_outputs((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_set_tolerance(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_tolerance((latqmc_integrator *)v[0].pointer, (double)v[1].real, (double)v[2].real); }
static uint64_t call_latqmc_integrator_set_transform(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_transform((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_cube(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_cube((latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_set_box(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_box((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_integrator_set_gaussian(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_gaussian((latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_set_lattice(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_lattice((latqmc_integrator *)v[0].pointer, (const latqmc_lattice *)v[1].pointer); }
static uint64_t call_latqmc_integrator_set_progress(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_progress((latqmc_integrator *)v[0].pointer, (latqmc_progress)v[1].callback, (void *)v[2].pointer); }
static uint64_t call_latqmc_integrator_set_budget(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_budget((latqmc_integrator *)v[0].pointer, (uint64_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_min_evaluations(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_min_evaluations((latqmc_integrator *)v[0].pointer, (uint64_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_seed(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_seed((latqmc_integrator *)v[0].pointer, (uint64_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_confidence(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_confidence((latqmc_integrator *)v[0].pointer, (double)v[1].real); }
static uint64_t call_latqmc_integrator_set_time_limit(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_time_limit((latqmc_integrator *)v[0].pointer, (double)v[1].real); }
static uint64_t call_latqmc_integrator_set_workers(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_workers((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_probes(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_probes((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_shifts(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_shifts((latqmc_integrator *)v[0].pointer, (uint32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_adaptive(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_adaptive((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_keep_tuning(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_keep_tuning((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_exploration(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_exploration((latqmc_integrator *)v[0].pointer, (uint64_t)v[1].integer); }
static uint64_t call_latqmc_integrator_set_point_weights(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_point_weights((latqmc_integrator *)v[0].pointer, (int32_t)v[1].integer); }
static uint64_t call_latqmc_integrate(const value *v) { return (void)v, (uint64_t)latqmc_integrate((latqmc_integrand)v[0].callback, (void *)v[1].pointer, (size_t)v[2].integer, (const double *)v[3].pointer, (const double *)v[4].pointer, (double)v[5].real, (double *)v[6].pointer, (double *)v[7].pointer); }
static uint64_t call_latqmc_integrator_run(const value *v) { return (void)v, (uint64_t)latqmc_integrator_run((latqmc_integrator *)v[0].pointer, (latqmc_integrand)v[1].callback, (void *)v[2].pointer); }
static uint64_t call_latqmc_integrator_resume(const value *v) { return (void)v, (uint64_t)latqmc_integrator_resume((latqmc_integrator *)v[0].pointer, (latqmc_integrand)v[1].callback, (void *)v[2].pointer); }
static uint64_t call_latqmc_integrator_run_distributed(const value *v) { return (void)v, (uint64_t)latqmc_integrator_run_distributed((latqmc_integrator *)v[0].pointer, (latqmc_integrand)v[1].callback, (void *)v[2].pointer, (uint32_t)v[3].integer, (uint32_t)v[4].integer, (latqmc_sum)v[5].callback, (void *)v[6].pointer); }
static uint64_t call_latqmc_integrator_resume_distributed(const value *v) { return (void)v, (uint64_t)latqmc_integrator_resume_distributed((latqmc_integrator *)v[0].pointer, (latqmc_integrand)v[1].callback, (void *)v[2].pointer, (uint32_t)v[3].integer, (uint32_t)v[4].integer, (latqmc_sum)v[5].callback, (void *)v[6].pointer); }
static uint64_t call_latqmc_integrator_start(const value *v) { return (void)v, (uint64_t)latqmc_integrator_start((latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_resume_pull(const value *v) { return (void)v, (uint64_t)latqmc_integrator_resume_pull((latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_stop(const value *v) { return (void)v, (uint64_t)latqmc_integrator_stop((latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_ask(const value *v) { return (void)v, (uint64_t)latqmc_integrator_ask((latqmc_integrator *)v[0].pointer, (double *)v[1].pointer, (size_t)v[2].integer, (size_t *)v[3].pointer); }
static uint64_t call_latqmc_integrator_tell(const value *v) { return (void)v, (uint64_t)latqmc_integrator_tell((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_integrator_has_point_weights(const value *v) { return (void)v, (uint64_t)latqmc_integrator_has_point_weights((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_tuning_evaluations(const value *v) { return (void)v, (uint64_t)latqmc_integrator_tuning_evaluations((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_transform_used(const value *v) { return (void)v, (uint64_t)latqmc_integrator_transform_used((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_order_used(const value *v) { return (void)v, (uint64_t)latqmc_integrator_order_used((const latqmc_integrator *)v[0].pointer, (size_t *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_integrator_map_used(const value *v) { return (void)v, (uint64_t)latqmc_integrator_map_used((const latqmc_integrator *)v[0].pointer, (size_t)v[1].integer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_integrator_result(const value *v) { return (void)v, (uint64_t)latqmc_integrator_result((const latqmc_integrator *)v[0].pointer, (double *)v[1].pointer, (double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_integrator_log_result(const value *v) { return (void)v, (uint64_t)latqmc_integrator_log_result((const latqmc_integrator *)v[0].pointer, (double *)v[1].pointer, (double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_integrator_evaluations(const value *v) { return (void)v, (uint64_t)latqmc_integrator_evaluations((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_converged(const value *v) { return (void)v, (uint64_t)latqmc_integrator_converged((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_warnings(const value *v) { return (void)v, (uint64_t)latqmc_integrator_warnings((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_warning_text(const value *v) { return (void)v, (uint64_t)latqmc_warning_text((uint32_t)v[0].integer); }
static uint64_t call_latqmc_integrator_shifts_used(const value *v) { return (void)v, (uint64_t)latqmc_integrator_shifts_used((const latqmc_integrator *)v[0].pointer); }
static uint64_t call_latqmc_integrator_shift_estimates(const value *v) { return (void)v, (uint64_t)latqmc_integrator_shift_estimates((const latqmc_integrator *)v[0].pointer, (double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_integrator_save(const value *v) { return (void)v, (uint64_t)latqmc_integrator_save((const latqmc_integrator *)v[0].pointer, (const char *)v[1].pointer); }
static uint64_t call_latqmc_integrator_save_memory(const value *v) { return (void)v, (uint64_t)latqmc_integrator_save_memory((const latqmc_integrator *)v[0].pointer, (char *)v[1].pointer, (size_t)v[2].integer, (size_t *)v[3].pointer); }
static uint64_t call_latqmc_integrator_load(const value *v) { return (void)v, (uint64_t)latqmc_integrator_load((const char *)v[0].pointer, (latqmc_integrator **)v[1].pointer); }
static uint64_t call_latqmc_integrator_load_memory(const value *v) { return (void)v, (uint64_t)latqmc_integrator_load_memory((const char *)v[0].pointer, (size_t)v[1].integer, (latqmc_integrator **)v[2].pointer); }
static uint64_t call_latqmc_integrator_set_checkpoint(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_checkpoint((latqmc_integrator *)v[0].pointer, (const char *)v[1].pointer, (double)v[2].real); }
static uint64_t call_latqmc_sampler_set_covariance(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_covariance((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_sampler_set_covariance_by(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_covariance_by((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer, (int32_t)v[4].integer); }
static uint64_t call_latqmc_sampler_set_factor(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_factor((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sampler_set_brownian(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_brownian((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_sampler_set_brownian_by(const value *v) { return (void)v, (uint64_t)latqmc_sampler_set_brownian_by((latqmc_sampler *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (int32_t)v[3].integer); }
static uint64_t call_latqmc_integrator_set_covariance(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_covariance((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer); }
static uint64_t call_latqmc_integrator_set_covariance_by(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_covariance_by((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer, (int32_t)v[4].integer); }
static uint64_t call_latqmc_integrator_set_factor(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_factor((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (size_t)v[3].integer, (size_t)v[4].integer); }
static uint64_t call_latqmc_integrator_set_brownian(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_brownian((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_integrator_set_brownian_by(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_brownian_by((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (int32_t)v[3].integer); }
static uint64_t call_latqmc_integrator_set_normal_probability(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_normal_probability((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (const double *)v[3].pointer, (const double *)v[4].pointer); }
static uint64_t call_latqmc_integrator_set_student_probability(const value *v) { return (void)v, (uint64_t)latqmc_integrator_set_student_probability((latqmc_integrator *)v[0].pointer, (double)v[1].real, (const double *)v[2].pointer, (const double *)v[3].pointer, (const double *)v[4].pointer, (const double *)v[5].pointer); }
static uint64_t call_latqmc_integrator_run_normal_probability(const value *v) { return (void)v, (uint64_t)latqmc_integrator_run_normal_probability((latqmc_integrator *)v[0].pointer, (const double *)v[1].pointer, (const double *)v[2].pointer, (const double *)v[3].pointer, (const double *)v[4].pointer); }
static uint64_t call_latqmc_integrator_run_student_probability(const value *v) { return (void)v, (uint64_t)latqmc_integrator_run_student_probability((latqmc_integrator *)v[0].pointer, (double)v[1].real, (const double *)v[2].pointer, (const double *)v[3].pointer, (const double *)v[4].pointer, (const double *)v[5].pointer); }
static uint64_t call_latqmc_sphere_subgroup_size(const value *v) { return (void)v, (uint64_t)latqmc_sphere_subgroup_size((size_t)v[0].integer, (uint64_t)v[1].integer, (uint64_t *)v[2].pointer); }
static uint64_t call_latqmc_sphere_subgroup(const value *v) { return (void)v, (uint64_t)latqmc_sphere_subgroup((size_t)v[0].integer, (uint64_t)v[1].integer, (latqmc_sphere **)v[2].pointer); }
static uint64_t call_latqmc_sphere_search(const value *v) { return (void)v, (uint64_t)latqmc_sphere_search((size_t)v[0].integer, (uint64_t)v[1].integer, (const latqmc_search *)v[2].pointer, (latqmc_sphere **)v[3].pointer); }
static uint64_t call_latqmc_sphere_free(const value *v) { return (void)v, latqmc_sphere_free((latqmc_sphere *)v[0].pointer), 0; }
static uint64_t call_latqmc_sphere_dim(const value *v) { return (void)v, (uint64_t)latqmc_sphere_dim((const latqmc_sphere *)v[0].pointer); }
static uint64_t call_latqmc_sphere_size(const value *v) { return (void)v, (uint64_t)latqmc_sphere_size((const latqmc_sphere *)v[0].pointer); }
static uint64_t call_latqmc_sphere_index_set(const value *v) { return (void)v, (uint64_t)latqmc_sphere_index_set((const latqmc_sphere *)v[0].pointer, (uint64_t *)v[1].pointer, (size_t)v[2].integer); }
static uint64_t call_latqmc_sphere_points(const value *v) { return (void)v, (uint64_t)latqmc_sphere_points((const latqmc_sphere *)v[0].pointer, (uint64_t)v[1].integer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sphere_coherence(const value *v) { return (void)v, (uint64_t)latqmc_sphere_coherence((const latqmc_sphere *)v[0].pointer, (double *)v[1].pointer); }
static uint64_t call_latqmc_sphere_coherence_bound(const value *v) { return (void)v, (uint64_t)latqmc_sphere_coherence_bound((const latqmc_sphere *)v[0].pointer, (double *)v[1].pointer); }
static uint64_t call_latqmc_sphere_project(const value *v) { return (void)v, (uint64_t)latqmc_sphere_project((const latqmc_sphere *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_sphere_combine(const value *v) { return (void)v, (uint64_t)latqmc_sphere_combine((const latqmc_sphere *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_features_new(const value *v) { return (void)v, (uint64_t)latqmc_features_new((int32_t)v[0].integer, (size_t)v[1].integer, (size_t)v[2].integer, (double)v[3].real, (uint64_t)v[4].integer, (latqmc_features **)v[5].pointer); }
static uint64_t call_latqmc_features_from_lattice(const value *v) { return (void)v, (uint64_t)latqmc_features_from_lattice((int32_t)v[0].integer, (const latqmc_lattice *)v[1].pointer, (double)v[2].real, (uint64_t)v[3].integer, (latqmc_features **)v[4].pointer); }
static uint64_t call_latqmc_features_free(const value *v) { return (void)v, latqmc_features_free((latqmc_features *)v[0].pointer), 0; }
static uint64_t call_latqmc_features_dim(const value *v) { return (void)v, (uint64_t)latqmc_features_dim((const latqmc_features *)v[0].pointer); }
static uint64_t call_latqmc_features_len(const value *v) { return (void)v, (uint64_t)latqmc_features_len((const latqmc_features *)v[0].pointer); }
static uint64_t call_latqmc_features_transform(const value *v) { return (void)v, (uint64_t)latqmc_features_transform((const latqmc_features *)v[0].pointer, (const double *)v[1].pointer, (size_t)v[2].integer, (double *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_features_transform_f32(const value *v) { return (void)v, (uint64_t)latqmc_features_transform_f32((const latqmc_features *)v[0].pointer, (const float *)v[1].pointer, (size_t)v[2].integer, (float *)v[3].pointer, (size_t)v[4].integer); }
static uint64_t call_latqmc_kernel_matrix(const value *v) { return (void)v, (uint64_t)latqmc_kernel_matrix((int32_t)v[0].integer, (size_t)v[1].integer, (double)v[2].real, (const double *)v[3].pointer, (size_t)v[4].integer, (const double *)v[5].pointer, (size_t)v[6].integer, (double *)v[7].pointer, (size_t)v[8].integer); }

static const function FUNCTIONS[] = {
    {"latqmc_version", "const char *", call_latqmc_version, 0, {{0, 0}}},
    {"latqmc_last_error", "const char *", call_latqmc_last_error, 0, {{0, 0}}},
    {"latqmc_simd_level", "const char *", call_latqmc_simd_level, 0, {{0, 0}}},
    {"latqmc_set_threads", "latqmc_status", call_latqmc_set_threads, 1, {{"uint32_t", "threads"}}},
    {"latqmc_threads", "uint32_t", call_latqmc_threads, 0, {{0, 0}}},
    {"latqmc_random_shift", "latqmc_status", call_latqmc_random_shift, 4, {{"uint64_t", "seed"}, {"uint64_t", "replicate"}, {"double *", "out"}, {"size_t", "dim"}}},
    {"latqmc_lattice_free", "void", call_latqmc_lattice_free, 1, {{"latqmc_lattice *", "lattice"}}},
    {"latqmc_lattice_dim", "size_t", call_latqmc_lattice_dim, 1, {{"const latqmc_lattice *", "lattice"}}},
    {"latqmc_lattice_size", "uint64_t", call_latqmc_lattice_size, 1, {{"const latqmc_lattice *", "lattice"}}},
    {"latqmc_lattice_vector", "latqmc_status", call_latqmc_lattice_vector, 3, {{"const latqmc_lattice *", "lattice"}, {"uint64_t *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_lattice_points", "latqmc_status", call_latqmc_lattice_points, 5, {{"const latqmc_lattice *", "lattice"}, {"uint64_t", "first"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_lattice_shifted_points", "latqmc_status", call_latqmc_lattice_shifted_points, 7, {{"const latqmc_lattice *", "lattice"}, {"const double *", "shift"}, {"size_t", "shift_len"}, {"uint64_t", "first"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_lattice_distances", "latqmc_status", call_latqmc_lattice_distances, 6, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"uint64_t", "first"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_lattice_distance", "latqmc_status", call_latqmc_lattice_distance, 5, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"uint64_t", "i"}, {"uint64_t", "j"}, {"double *", "out"}}},
    {"latqmc_lattice_min_distance", "latqmc_status", call_latqmc_lattice_min_distance, 3, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"double *", "out"}}},
    {"latqmc_lattice_packing_radius", "latqmc_status", call_latqmc_lattice_packing_radius, 3, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"double *", "out"}}},
    {"latqmc_lattice_distinct_distances", "latqmc_status", call_latqmc_lattice_distinct_distances, 6, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"double *", "distances"}, {"uint64_t *", "multiplicities"}, {"size_t", "len"}, {"size_t *", "count"}}},
    {"latqmc_distance_bounds", "latqmc_status", call_latqmc_distance_bounds, 5, {{"size_t", "dim"}, {"uint64_t", "n"}, {"double", "p"}, {"double *", "lower"}, {"double *", "upper"}}},
    {"latqmc_lattice_covering_radius", "latqmc_status", call_latqmc_lattice_covering_radius, 5, {{"const latqmc_lattice *", "lattice"}, {"double", "p"}, {"uint64_t", "probes"}, {"uint64_t", "seed"}, {"double *", "out"}}},
    {"latqmc_lattice_squared_error", "latqmc_status", call_latqmc_lattice_squared_error, 4, {{"const latqmc_lattice *", "lattice"}, {"const double *", "weights"}, {"size_t", "weights_len"}, {"double *", "out"}}},
    {"latqmc_lattice_spectral", "latqmc_status", call_latqmc_lattice_spectral, 4, {{"const latqmc_lattice *", "lattice"}, {"double *", "length"}, {"int64_t *", "vector"}, {"size_t", "vector_len"}}},
    {"latqmc_next_prime", "latqmc_status", call_latqmc_next_prime, 2, {{"uint64_t", "at_least"}, {"uint64_t *", "n"}}},
    {"latqmc_subgroup_size", "latqmc_status", call_latqmc_subgroup_size, 3, {{"size_t", "dim"}, {"uint64_t", "at_least"}, {"uint64_t *", "n"}}},
    {"latqmc_lattice_subgroup", "latqmc_status", call_latqmc_lattice_subgroup, 3, {{"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_subgroup_padded", "latqmc_status", call_latqmc_lattice_subgroup_padded, 3, {{"size_t", "dim"}, {"uint64_t", "at_least"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_from_vector", "latqmc_status", call_latqmc_lattice_from_vector, 4, {{"size_t", "dim"}, {"uint64_t", "n"}, {"const uint64_t *", "z"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_korobov", "latqmc_status", call_latqmc_lattice_korobov, 4, {{"size_t", "dim"}, {"uint64_t", "n"}, {"uint64_t", "multiplier"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_hua", "latqmc_status", call_latqmc_lattice_hua, 3, {{"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_builtin", "latqmc_status", call_latqmc_lattice_builtin, 3, {{"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_tailored", "latqmc_status", call_latqmc_lattice_tailored, 3, {{"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_search_new", "latqmc_status", call_latqmc_search_new, 1, {{"latqmc_search **", "out"}}},
    {"latqmc_search_free", "void", call_latqmc_search_free, 1, {{"latqmc_search *", "search"}}},
    {"latqmc_search_set_seed", "latqmc_status", call_latqmc_search_set_seed, 2, {{"latqmc_search *", "search"}, {"uint64_t", "seed"}}},
    {"latqmc_search_set_effort", "latqmc_status", call_latqmc_search_set_effort, 2, {{"latqmc_search *", "search"}, {"uint32_t", "effort"}}},
    {"latqmc_search_set_progress", "latqmc_status", call_latqmc_search_set_progress, 3, {{"latqmc_search *", "search"}, {"latqmc_progress", "progress"}, {"void *", "user"}}},
    {"latqmc_lattice_korobov_search", "latqmc_status", call_latqmc_lattice_korobov_search, 5, {{"size_t", "dim"}, {"uint64_t", "n"}, {"double", "p"}, {"const latqmc_search *", "search"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_coset_search", "latqmc_status", call_latqmc_lattice_coset_search, 5, {{"size_t", "dim"}, {"uint64_t", "n"}, {"double", "p"}, {"const latqmc_search *", "search"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_cbc", "latqmc_status", call_latqmc_lattice_cbc, 5, {{"size_t", "dim"}, {"uint64_t", "n"}, {"const double *", "weights"}, {"const latqmc_search *", "search"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_cbc_embedded", "latqmc_status", call_latqmc_lattice_cbc_embedded, 6, {{"size_t", "dim"}, {"uint64_t", "min_n"}, {"uint64_t", "n"}, {"const double *", "weights"}, {"const latqmc_search *", "search"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_merit_new", "latqmc_status", call_latqmc_merit_new, 3, {{"size_t", "dim"}, {"const double *", "weights"}, {"latqmc_merit **", "out"}}},
    {"latqmc_merit_free", "void", call_latqmc_merit_free, 1, {{"latqmc_merit *", "merit"}}},
    {"latqmc_merit_dim", "size_t", call_latqmc_merit_dim, 1, {{"const latqmc_merit *", "merit"}}},
    {"latqmc_merit_set_orders", "latqmc_status", call_latqmc_merit_set_orders, 3, {{"latqmc_merit *", "merit"}, {"const double *", "ratios"}, {"size_t", "len"}}},
    {"latqmc_merit_set_smoothness", "latqmc_status", call_latqmc_merit_set_smoothness, 2, {{"latqmc_merit *", "merit"}, {"uint32_t", "alpha"}}},
    {"latqmc_merit_evaluate", "latqmc_status", call_latqmc_merit_evaluate, 3, {{"const latqmc_merit *", "merit"}, {"const latqmc_lattice *", "lattice"}, {"double *", "out"}}},
    {"latqmc_lattice_cbc_merit", "latqmc_status", call_latqmc_lattice_cbc_merit, 6, {{"const latqmc_merit *", "merit"}, {"uint64_t", "min_n"}, {"uint64_t", "n"}, {"const latqmc_lattice *", "start"}, {"const latqmc_search *", "search"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_weights_from_bounds", "latqmc_status", call_latqmc_weights_from_bounds, 7, {{"size_t", "dim"}, {"const double *", "bounds"}, {"double", "factorial_power"}, {"double", "lambda"}, {"double *", "weights"}, {"double *", "ratios"}, {"size_t", "out_len"}}},
    {"latqmc_lattice_load", "latqmc_status", call_latqmc_lattice_load, 4, {{"const char *", "path"}, {"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_load_memory", "latqmc_status", call_latqmc_lattice_load_memory, 5, {{"const char *", "data"}, {"size_t", "len"}, {"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_lattice **", "out"}}},
    {"latqmc_lattice_save", "latqmc_status", call_latqmc_lattice_save, 2, {{"const latqmc_lattice *", "lattice"}, {"const char *", "path"}}},
    {"latqmc_lattice_save_memory", "latqmc_status", call_latqmc_lattice_save_memory, 4, {{"const latqmc_lattice *", "lattice"}, {"char *", "out"}, {"size_t", "out_len"}, {"size_t *", "len"}}},
    {"latqmc_sampler_new", "latqmc_status", call_latqmc_sampler_new, 3, {{"const latqmc_lattice *", "lattice"}, {"int32_t", "distribution"}, {"latqmc_sampler **", "out"}}},
    {"latqmc_sampler_free", "void", call_latqmc_sampler_free, 1, {{"latqmc_sampler *", "sampler"}}},
    {"latqmc_sampler_dim", "size_t", call_latqmc_sampler_dim, 1, {{"const latqmc_sampler *", "sampler"}}},
    {"latqmc_sampler_size", "uint64_t", call_latqmc_sampler_size, 1, {{"const latqmc_sampler *", "sampler"}}},
    {"latqmc_sampler_set_shift", "latqmc_status", call_latqmc_sampler_set_shift, 3, {{"latqmc_sampler *", "sampler"}, {"const double *", "shift"}, {"size_t", "shift_len"}}},
    {"latqmc_sampler_set_random_shift", "latqmc_status", call_latqmc_sampler_set_random_shift, 3, {{"latqmc_sampler *", "sampler"}, {"uint64_t", "seed"}, {"uint64_t", "replicate"}}},
    {"latqmc_sampler_set_box", "latqmc_status", call_latqmc_sampler_set_box, 4, {{"latqmc_sampler *", "sampler"}, {"const double *", "lower"}, {"const double *", "upper"}, {"size_t", "len"}}},
    {"latqmc_sampler_set_order", "latqmc_status", call_latqmc_sampler_set_order, 2, {{"latqmc_sampler *", "sampler"}, {"int32_t", "order"}}},
    {"latqmc_sampler_set_layout", "latqmc_status", call_latqmc_sampler_set_layout, 3, {{"latqmc_sampler *", "sampler"}, {"int32_t", "layout"}, {"size_t", "leading"}}},
    {"latqmc_sampler_fill", "latqmc_status", call_latqmc_sampler_fill, 5, {{"const latqmc_sampler *", "sampler"}, {"uint64_t", "first"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sampler_fill_f32", "latqmc_status", call_latqmc_sampler_fill_f32, 5, {{"const latqmc_sampler *", "sampler"}, {"uint64_t", "first"}, {"size_t", "count"}, {"float *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sampler_gather", "latqmc_status", call_latqmc_sampler_gather, 5, {{"const latqmc_sampler *", "sampler"}, {"const uint64_t *", "indices"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sampler_gather_f32", "latqmc_status", call_latqmc_sampler_gather_f32, 5, {{"const latqmc_sampler *", "sampler"}, {"const uint64_t *", "indices"}, {"size_t", "count"}, {"float *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_integrator_new", "latqmc_status", call_latqmc_integrator_new, 3, {{"size_t", "dim"}, {"size_t", "outputs"}, {"latqmc_integrator **", "out"}}},
    {"latqmc_integrator_new_preset", "latqmc_status", call_latqmc_integrator_new_preset, 4, {{"size_t", "dim"}, {"size_t", "outputs"}, {"int32_t", "preset"}, {"latqmc_integrator **", "out"}}},
    {"latqmc_integrator_free", "void", call_latqmc_integrator_free, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_dim", "size_t", call_latqmc_integrator_dim, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_outputs", "size_t", call_latqmc_integrator_outputs, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_set_tolerance", "latqmc_status", call_latqmc_integrator_set_tolerance, 3, {{"latqmc_integrator *", "integrator"}, {"double", "absolute"}, {"double", "relative"}}},
    {"latqmc_integrator_set_transform", "latqmc_status", call_latqmc_integrator_set_transform, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "transform"}}},
    {"latqmc_integrator_set_cube", "latqmc_status", call_latqmc_integrator_set_cube, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_set_box", "latqmc_status", call_latqmc_integrator_set_box, 4, {{"latqmc_integrator *", "integrator"}, {"const double *", "lower"}, {"const double *", "upper"}, {"size_t", "len"}}},
    {"latqmc_integrator_set_gaussian", "latqmc_status", call_latqmc_integrator_set_gaussian, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_set_lattice", "latqmc_status", call_latqmc_integrator_set_lattice, 2, {{"latqmc_integrator *", "integrator"}, {"const latqmc_lattice *", "lattice"}}},
    {"latqmc_integrator_set_progress", "latqmc_status", call_latqmc_integrator_set_progress, 3, {{"latqmc_integrator *", "integrator"}, {"latqmc_progress", "progress"}, {"void *", "user"}}},
    {"latqmc_integrator_set_budget", "latqmc_status", call_latqmc_integrator_set_budget, 2, {{"latqmc_integrator *", "integrator"}, {"uint64_t", "max_evaluations"}}},
    {"latqmc_integrator_set_min_evaluations", "latqmc_status", call_latqmc_integrator_set_min_evaluations, 2, {{"latqmc_integrator *", "integrator"}, {"uint64_t", "min_evaluations"}}},
    {"latqmc_integrator_set_seed", "latqmc_status", call_latqmc_integrator_set_seed, 2, {{"latqmc_integrator *", "integrator"}, {"uint64_t", "seed"}}},
    {"latqmc_integrator_set_confidence", "latqmc_status", call_latqmc_integrator_set_confidence, 2, {{"latqmc_integrator *", "integrator"}, {"double", "confidence"}}},
    {"latqmc_integrator_set_time_limit", "latqmc_status", call_latqmc_integrator_set_time_limit, 2, {{"latqmc_integrator *", "integrator"}, {"double", "seconds"}}},
    {"latqmc_integrator_set_workers", "latqmc_status", call_latqmc_integrator_set_workers, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "enabled"}}},
    {"latqmc_integrator_set_probes", "latqmc_status", call_latqmc_integrator_set_probes, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "enabled"}}},
    {"latqmc_integrator_set_shifts", "latqmc_status", call_latqmc_integrator_set_shifts, 2, {{"latqmc_integrator *", "integrator"}, {"uint32_t", "shifts"}}},
    {"latqmc_integrator_set_adaptive", "latqmc_status", call_latqmc_integrator_set_adaptive, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "enabled"}}},
    {"latqmc_integrator_set_keep_tuning", "latqmc_status", call_latqmc_integrator_set_keep_tuning, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "enabled"}}},
    {"latqmc_integrator_set_exploration", "latqmc_status", call_latqmc_integrator_set_exploration, 2, {{"latqmc_integrator *", "integrator"}, {"uint64_t", "points"}}},
    {"latqmc_integrator_set_point_weights", "latqmc_status", call_latqmc_integrator_set_point_weights, 2, {{"latqmc_integrator *", "integrator"}, {"int32_t", "enabled"}}},
    {"latqmc_integrate", "latqmc_status", call_latqmc_integrate, 8, {{"latqmc_integrand", "f"}, {"void *", "user"}, {"size_t", "dim"}, {"const double *", "lower"}, {"const double *", "upper"}, {"double", "relative"}, {"double *", "value"}, {"double *", "error"}}},
    {"latqmc_integrator_run", "latqmc_status", call_latqmc_integrator_run, 3, {{"latqmc_integrator *", "integrator"}, {"latqmc_integrand", "f"}, {"void *", "user"}}},
    {"latqmc_integrator_resume", "latqmc_status", call_latqmc_integrator_resume, 3, {{"latqmc_integrator *", "integrator"}, {"latqmc_integrand", "f"}, {"void *", "user"}}},
    {"latqmc_integrator_run_distributed", "latqmc_status", call_latqmc_integrator_run_distributed, 7, {{"latqmc_integrator *", "integrator"}, {"latqmc_integrand", "f"}, {"void *", "user"}, {"uint32_t", "rank"}, {"uint32_t", "ranks"}, {"latqmc_sum", "sum"}, {"void *", "sum_user"}}},
    {"latqmc_integrator_resume_distributed", "latqmc_status", call_latqmc_integrator_resume_distributed, 7, {{"latqmc_integrator *", "integrator"}, {"latqmc_integrand", "f"}, {"void *", "user"}, {"uint32_t", "rank"}, {"uint32_t", "ranks"}, {"latqmc_sum", "sum"}, {"void *", "sum_user"}}},
    {"latqmc_integrator_start", "latqmc_status", call_latqmc_integrator_start, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_resume_pull", "latqmc_status", call_latqmc_integrator_resume_pull, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_stop", "latqmc_status", call_latqmc_integrator_stop, 1, {{"latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_ask", "latqmc_status", call_latqmc_integrator_ask, 4, {{"latqmc_integrator *", "integrator"}, {"double *", "points"}, {"size_t", "points_len"}, {"size_t *", "count"}}},
    {"latqmc_integrator_tell", "latqmc_status", call_latqmc_integrator_tell, 3, {{"latqmc_integrator *", "integrator"}, {"const double *", "values"}, {"size_t", "values_len"}}},
    {"latqmc_integrator_has_point_weights", "int32_t", call_latqmc_integrator_has_point_weights, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_tuning_evaluations", "uint64_t", call_latqmc_integrator_tuning_evaluations, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_transform_used", "int32_t", call_latqmc_integrator_transform_used, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_order_used", "latqmc_status", call_latqmc_integrator_order_used, 3, {{"const latqmc_integrator *", "integrator"}, {"size_t *", "variables"}, {"size_t", "len"}}},
    {"latqmc_integrator_map_used", "latqmc_status", call_latqmc_integrator_map_used, 5, {{"const latqmc_integrator *", "integrator"}, {"size_t", "axis"}, {"size_t", "count"}, {"double *", "edges"}, {"size_t", "len"}}},
    {"latqmc_integrator_result", "latqmc_status", call_latqmc_integrator_result, 4, {{"const latqmc_integrator *", "integrator"}, {"double *", "values"}, {"double *", "errors"}, {"size_t", "len"}}},
    {"latqmc_integrator_log_result", "latqmc_status", call_latqmc_integrator_log_result, 4, {{"const latqmc_integrator *", "integrator"}, {"double *", "values"}, {"double *", "errors"}, {"size_t", "len"}}},
    {"latqmc_integrator_evaluations", "uint64_t", call_latqmc_integrator_evaluations, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_converged", "int32_t", call_latqmc_integrator_converged, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_warnings", "uint32_t", call_latqmc_integrator_warnings, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_warning_text", "const char *", call_latqmc_warning_text, 1, {{"uint32_t", "warnings"}}},
    {"latqmc_integrator_shifts_used", "uint32_t", call_latqmc_integrator_shifts_used, 1, {{"const latqmc_integrator *", "integrator"}}},
    {"latqmc_integrator_shift_estimates", "latqmc_status", call_latqmc_integrator_shift_estimates, 3, {{"const latqmc_integrator *", "integrator"}, {"double *", "estimates"}, {"size_t", "len"}}},
    {"latqmc_integrator_save", "latqmc_status", call_latqmc_integrator_save, 2, {{"const latqmc_integrator *", "integrator"}, {"const char *", "path"}}},
    {"latqmc_integrator_save_memory", "latqmc_status", call_latqmc_integrator_save_memory, 4, {{"const latqmc_integrator *", "integrator"}, {"char *", "out"}, {"size_t", "out_len"}, {"size_t *", "len"}}},
    {"latqmc_integrator_load", "latqmc_status", call_latqmc_integrator_load, 2, {{"const char *", "path"}, {"latqmc_integrator **", "out"}}},
    {"latqmc_integrator_load_memory", "latqmc_status", call_latqmc_integrator_load_memory, 3, {{"const char *", "data"}, {"size_t", "len"}, {"latqmc_integrator **", "out"}}},
    {"latqmc_integrator_set_checkpoint", "latqmc_status", call_latqmc_integrator_set_checkpoint, 3, {{"latqmc_integrator *", "integrator"}, {"const char *", "path"}, {"double", "seconds"}}},
    {"latqmc_sampler_set_covariance", "latqmc_status", call_latqmc_sampler_set_covariance, 4, {{"latqmc_sampler *", "sampler"}, {"const double *", "mean"}, {"const double *", "covariance"}, {"size_t", "dim"}}},
    {"latqmc_sampler_set_covariance_by", "latqmc_status", call_latqmc_sampler_set_covariance_by, 5, {{"latqmc_sampler *", "sampler"}, {"const double *", "mean"}, {"const double *", "covariance"}, {"size_t", "dim"}, {"int32_t", "construction"}}},
    {"latqmc_sampler_set_factor", "latqmc_status", call_latqmc_sampler_set_factor, 5, {{"latqmc_sampler *", "sampler"}, {"const double *", "mean"}, {"const double *", "factor"}, {"size_t", "dim"}, {"size_t", "rank"}}},
    {"latqmc_sampler_set_brownian", "latqmc_status", call_latqmc_sampler_set_brownian, 3, {{"latqmc_sampler *", "sampler"}, {"const double *", "times"}, {"size_t", "times_len"}}},
    {"latqmc_sampler_set_brownian_by", "latqmc_status", call_latqmc_sampler_set_brownian_by, 4, {{"latqmc_sampler *", "sampler"}, {"const double *", "times"}, {"size_t", "times_len"}, {"int32_t", "construction"}}},
    {"latqmc_integrator_set_covariance", "latqmc_status", call_latqmc_integrator_set_covariance, 4, {{"latqmc_integrator *", "integrator"}, {"const double *", "mean"}, {"const double *", "covariance"}, {"size_t", "dim"}}},
    {"latqmc_integrator_set_covariance_by", "latqmc_status", call_latqmc_integrator_set_covariance_by, 5, {{"latqmc_integrator *", "integrator"}, {"const double *", "mean"}, {"const double *", "covariance"}, {"size_t", "dim"}, {"int32_t", "construction"}}},
    {"latqmc_integrator_set_factor", "latqmc_status", call_latqmc_integrator_set_factor, 5, {{"latqmc_integrator *", "integrator"}, {"const double *", "mean"}, {"const double *", "factor"}, {"size_t", "dim"}, {"size_t", "rank"}}},
    {"latqmc_integrator_set_brownian", "latqmc_status", call_latqmc_integrator_set_brownian, 3, {{"latqmc_integrator *", "integrator"}, {"const double *", "times"}, {"size_t", "times_len"}}},
    {"latqmc_integrator_set_brownian_by", "latqmc_status", call_latqmc_integrator_set_brownian_by, 4, {{"latqmc_integrator *", "integrator"}, {"const double *", "times"}, {"size_t", "times_len"}, {"int32_t", "construction"}}},
    {"latqmc_integrator_set_normal_probability", "latqmc_status", call_latqmc_integrator_set_normal_probability, 5, {{"latqmc_integrator *", "integrator"}, {"const double *", "lower"}, {"const double *", "upper"}, {"const double *", "mean"}, {"const double *", "covariance"}}},
    {"latqmc_integrator_set_student_probability", "latqmc_status", call_latqmc_integrator_set_student_probability, 6, {{"latqmc_integrator *", "integrator"}, {"double", "freedom"}, {"const double *", "lower"}, {"const double *", "upper"}, {"const double *", "location"}, {"const double *", "scale"}}},
    {"latqmc_integrator_run_normal_probability", "latqmc_status", call_latqmc_integrator_run_normal_probability, 5, {{"latqmc_integrator *", "integrator"}, {"const double *", "lower"}, {"const double *", "upper"}, {"const double *", "mean"}, {"const double *", "covariance"}}},
    {"latqmc_integrator_run_student_probability", "latqmc_status", call_latqmc_integrator_run_student_probability, 6, {{"latqmc_integrator *", "integrator"}, {"double", "freedom"}, {"const double *", "lower"}, {"const double *", "upper"}, {"const double *", "location"}, {"const double *", "scale"}}},
    {"latqmc_sphere_subgroup_size", "latqmc_status", call_latqmc_sphere_subgroup_size, 3, {{"size_t", "dim"}, {"uint64_t", "at_least"}, {"uint64_t *", "n"}}},
    {"latqmc_sphere_subgroup", "latqmc_status", call_latqmc_sphere_subgroup, 3, {{"size_t", "dim"}, {"uint64_t", "n"}, {"latqmc_sphere **", "out"}}},
    {"latqmc_sphere_search", "latqmc_status", call_latqmc_sphere_search, 4, {{"size_t", "dim"}, {"uint64_t", "n"}, {"const latqmc_search *", "search"}, {"latqmc_sphere **", "out"}}},
    {"latqmc_sphere_free", "void", call_latqmc_sphere_free, 1, {{"latqmc_sphere *", "sphere"}}},
    {"latqmc_sphere_dim", "size_t", call_latqmc_sphere_dim, 1, {{"const latqmc_sphere *", "sphere"}}},
    {"latqmc_sphere_size", "uint64_t", call_latqmc_sphere_size, 1, {{"const latqmc_sphere *", "sphere"}}},
    {"latqmc_sphere_index_set", "latqmc_status", call_latqmc_sphere_index_set, 3, {{"const latqmc_sphere *", "sphere"}, {"uint64_t *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sphere_points", "latqmc_status", call_latqmc_sphere_points, 5, {{"const latqmc_sphere *", "sphere"}, {"uint64_t", "first"}, {"size_t", "count"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sphere_coherence", "latqmc_status", call_latqmc_sphere_coherence, 2, {{"const latqmc_sphere *", "sphere"}, {"double *", "out"}}},
    {"latqmc_sphere_coherence_bound", "latqmc_status", call_latqmc_sphere_coherence_bound, 2, {{"const latqmc_sphere *", "sphere"}, {"double *", "out"}}},
    {"latqmc_sphere_project", "latqmc_status", call_latqmc_sphere_project, 5, {{"const latqmc_sphere *", "sphere"}, {"const double *", "x"}, {"size_t", "rows"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_sphere_combine", "latqmc_status", call_latqmc_sphere_combine, 5, {{"const latqmc_sphere *", "sphere"}, {"const double *", "y"}, {"size_t", "rows"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_features_new", "latqmc_status", call_latqmc_features_new, 6, {{"int32_t", "kernel"}, {"size_t", "dim"}, {"size_t", "max_features"}, {"double", "bandwidth"}, {"uint64_t", "seed"}, {"latqmc_features **", "out"}}},
    {"latqmc_features_from_lattice", "latqmc_status", call_latqmc_features_from_lattice, 5, {{"int32_t", "kernel"}, {"const latqmc_lattice *", "lattice"}, {"double", "bandwidth"}, {"uint64_t", "seed"}, {"latqmc_features **", "out"}}},
    {"latqmc_features_free", "void", call_latqmc_features_free, 1, {{"latqmc_features *", "features"}}},
    {"latqmc_features_dim", "size_t", call_latqmc_features_dim, 1, {{"const latqmc_features *", "features"}}},
    {"latqmc_features_len", "size_t", call_latqmc_features_len, 1, {{"const latqmc_features *", "features"}}},
    {"latqmc_features_transform", "latqmc_status", call_latqmc_features_transform, 5, {{"const latqmc_features *", "features"}, {"const double *", "x"}, {"size_t", "rows"}, {"double *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_features_transform_f32", "latqmc_status", call_latqmc_features_transform_f32, 5, {{"const latqmc_features *", "features"}, {"const float *", "x"}, {"size_t", "rows"}, {"float *", "out"}, {"size_t", "out_len"}}},
    {"latqmc_kernel_matrix", "latqmc_status", call_latqmc_kernel_matrix, 9, {{"int32_t", "kernel"}, {"size_t", "dim"}, {"double", "bandwidth"}, {"const double *", "x"}, {"size_t", "x_rows"}, {"const double *", "y"}, {"size_t", "y_rows"}, {"double *", "out"}, {"size_t", "out_len"}}},
};
