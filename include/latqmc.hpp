// latqmc for C++17, header-only.  SPDX-License-Identifier: MIT OR Apache-2.0
//
// latqmc.h is the reference: latqmc_lattice_points is Lattice::points, and so on. The comments here
// give only what differs.
//
// Failure    Every failure is a latqmc::Error, except std::bad_alloc for a returned container.
// Callbacks  They may throw, on any thread. The first exception ends the work, and is thrown again
//            on the calling thread once the library has returned.
// Objects    Lattice, Sphere and Features never change, and copies share one handle. Merit,
//            Sampler and Integrator can only be moved. get() lends the C handle.
// Points     They are the rows of a matrix. Indices start at 0.
// Gaussians  A covariance is dim * dim values, and a factor has a row for each variable. An empty
//            mean is 0, and an empty limit of a probability is infinite.

#ifndef LATQMC_HPP
#define LATQMC_HPP

#include "latqmc/features.hpp"
#include "latqmc/integrate.hpp"
#include "latqmc/integrator.hpp"
#include "latqmc/lattice.hpp"
#include "latqmc/library.hpp"
#include "latqmc/probability.hpp"
#include "latqmc/sampler.hpp"
#include "latqmc/sphere.hpp"

#endif // LATQMC_HPP
