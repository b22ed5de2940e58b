//! The cores that the process may use, and its share of them.

use super::environment;
use std::ffi::CStr;

/// Where launchers put the number of ranks on this node: Open MPI's, MPICH's and Intel's, MVAPICH's,
/// and HPE's.
const LOCAL_RANKS: [&CStr; 4] = [
    c"OMPI_COMM_WORLD_LOCAL_SIZE",
    c"MPI_LOCALNRANKS",
    c"MV2_COMM_WORLD_LOCAL_SIZE",
    c"PALS_LOCAL_SIZE",
];

/// From a list such as `4(x2),3`, which gives the tasks on each node of a step.
fn slurm_tasks(list: &str, mut node: usize) -> Option<usize> {
    for entry in list.split(',') {
        let (tasks, nodes) = entry.trim_end_matches(')').split_once("(x").unwrap_or((entry, "1"));
        match node.checked_sub(nodes.parse().ok()?) {
            Some(later) => node = later,
            None => return tasks.parse().ok(),
        }
    }
    None
}

fn number(name: &CStr) -> Option<usize> {
    environment::read(name, |text| text.parse().ok()).filter(|&number| number > 0)
}

/// The number of ranks that must divide the launcher's cores, and the variable that gives it.
fn local_ranks(is_allotted: bool) -> Option<(usize, &'static CStr)> {
    LOCAL_RANKS.into_iter().find_map(|name| Some((number(name)?, name))).or_else(|| {
        let name = c"SLURM_STEP_TASKS_PER_NODE";
        let node = environment::read(c"SLURM_NODEID", |text| text.parse().ok())?;
        let tasks = environment::read(name, |list| slurm_tasks(list, node))?;
        (!is_allotted && tasks > 0).then_some((tasks, name))
    })
}

/// How many threads the process should run. It allocates unchecked.
pub fn share() -> Option<usize> {
    let own = unbound(|| std::thread::available_parallelism().ok())?.get();
    // There, Rust counts the cores of the processor group, whatever the process is bound to.
    #[cfg(windows)]
    let most = super::windows::bound_cores().unwrap_or(own);
    #[cfg(not(windows))]
    let most = own;
    let allotted = number(c"SLURM_CPUS_PER_TASK");
    // Ranks that are bound have their own cores, and the rest divide those of their launcher.
    let part = local_ranks(allotted.is_some())
        .map(|(ranks, variable)| affinity::launchers(own, variable) / ranks);
    Some(allotted.into_iter().chain(part).fold(most, usize::min).max(1))
}

pub use affinity::unbound;

#[cfg(target_os = "linux")]
mod affinity {
    use super::environment;
    use libc::{c_int, c_ulong, c_void};
    use std::ffi::CStr;

    const BITS: usize = c_ulong::BITS as usize;
    /// The most that the kernel can be built for.
    const CORES: usize = 8192;

    #[derive(Clone, Copy, PartialEq)]
    struct Mask([c_ulong; CORES / BITS]);

    impl Mask {
        const EMPTY: Self = Self([0; CORES / BITS]);

        /// That of a process, or with 0, of this thread.
        fn of(process: libc::pid_t) -> Option<Self> {
            let mut mask = Self::EMPTY;
            // SAFETY: the size is the buffer's.
            let status = unsafe {
                libc::sched_getaffinity(process, size_of::<Self>(), mask.0.as_mut_ptr().cast())
            };
            (status == 0).then_some(mask)
        }

        fn bind_this_thread(&self) {
            // SAFETY: the size is the buffer's. A failure leaves the thread where it was.
            unsafe { libc::sched_setaffinity(0, size_of::<Self>(), self.0.as_ptr().cast()) };
        }

        fn count(&self) -> usize {
            self.0.iter().map(|word| word.count_ones() as usize).sum()
        }
    }

    /// A function of the host's OpenMP runtime. None is ever loaded for this.
    fn open_mp(name: &CStr) -> Option<*mut c_void> {
        type Open = unsafe extern "C" fn(*const libc::c_char, c_int) -> *mut c_void;
        // SAFETY: the names are C strings, `Open` is the type of dlopen, and a library that is only
        // looked up runs no code. Its handle is kept, so that the function cannot be unloaded.
        unsafe {
            let find = |scope, name: &CStr| {
                Some(libc::dlsym(scope, name.as_ptr())).filter(|found| !found.is_null())
            };
            find(libc::RTLD_DEFAULT, name).or_else(|| {
                // Linking to dlopen would draw a warning in every static program.
                let open =
                    std::mem::transmute::<*mut c_void, Open>(find(libc::RTLD_DEFAULT, c"dlopen")?);
                let private = [c"libgomp.so.1", c"libomp.so.5", c"libomp.so", c"libiomp5.so"];
                let loaded =
                    private.map(|file| open(file.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD));
                loaded
                    .into_iter()
                    .filter(|scope| !scope.is_null())
                    .find_map(|scope| find(scope, name))
            })
        }
    }

    /// All of OpenMP's places, if `own` is one of them. The runtime takes them from the cores that the
    /// process started with, so they respect `taskset`, a cgroup and `mpirun`.
    fn places_around(own: &Mask) -> Option<Mask> {
        let settings = [c"OMP_PROC_BIND", c"OMP_PLACES", c"GOMP_CPU_AFFINITY", c"KMP_AFFINITY"];
        settings.into_iter().find_map(|name| environment::read(name, |_| Some(())))?;
        // Asking would start LLVM's runtime for nothing.
        // SAFETY: sysconf takes any name.
        if usize::try_from(unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }) == Ok(own.count())
        {
            return None;
        }
        type Count = extern "C" fn() -> c_int;
        type Size = extern "C" fn(c_int) -> c_int;
        type List = unsafe extern "C" fn(c_int, *mut c_int);
        // SAFETY: these are the functions' types in OpenMP 4.5.
        let (count, size, list) = unsafe {
            (
                std::mem::transmute::<*mut c_void, Count>(open_mp(c"omp_get_num_places")?),
                std::mem::transmute::<*mut c_void, Size>(open_mp(c"omp_get_place_num_procs")?),
                std::mem::transmute::<*mut c_void, List>(open_mp(c"omp_get_place_proc_ids")?),
            )
        };
        let (mut all, mut is_bound) = (Mask::EMPTY, false);
        let places = count();
        // LLVM's and Intel's runtimes bind a thread when it first asks.
        own.bind_this_thread();
        for place in 0..places {
            let mut cores = crate::memory::filled(usize::try_from(size(place)).ok()?, 0).ok()?;
            // SAFETY: the buffer has the place's size.
            unsafe { list(place, cores.as_mut_ptr()) };
            let mut mask = Mask::EMPTY;
            for core in cores.into_iter().map(|core| core as usize).filter(|&core| core < CORES) {
                mask.0[core / BITS] |= 1 << (core % BITS);
                all.0[core / BITS] |= 1 << (core % BITS);
            }
            is_bound |= mask == *own;
        }
        is_bound.then_some(all)
    }

    /// Runs `body` on all of the process's cores, even if OpenMP has bound this thread to a few.
    /// Threads that it starts inherit them.
    pub fn unbound<T>(body: impl FnOnce() -> T) -> T {
        let masks = Mask::of(0).and_then(|own| Some((own, places_around(&own)?)));
        let Some((own, all)) = masks else { return body() };
        all.bind_this_thread();
        let result = body();
        own.bind_this_thread();
        result
    }

    /// The parent of a process that was started with `variable`, and so is part of a rank.
    fn parent_within_rank(process: libc::pid_t, variable: &CStr) -> Option<libc::pid_t> {
        use std::io::{BufRead, BufReader};
        let file = std::fs::File::open(format!("/proc/{process}/environ")).ok()?;
        BufReader::new(file).split(0).map_while(Result::ok).find(|entry| {
            entry.strip_prefix(variable.to_bytes()).is_some_and(|rest| rest.starts_with(b"="))
        })?;
        let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
        status.lines().find_map(|line| line.strip_prefix("PPid:"))?.trim().parse().ok()
    }

    /// The cores of the launcher that set `variable` for this process, which has `own` to use. Scripts
    /// may stand between the two, bound as the rank is.
    pub fn launchers(own: usize, variable: &CStr) -> usize {
        let has_quota = unbound(|| Mask::of(0)).is_some_and(|mask| mask.count() > own);
        // SAFETY: getppid takes no arguments and cannot fail.
        let mut launcher = unsafe { libc::getppid() };
        while let Some(parent) = parent_within_rank(launcher, variable) {
            launcher = parent;
        }
        Mask::of(launcher).filter(|_| !has_quota).map_or(own, |mask| mask.count().max(own))
    }
}

#[cfg(not(target_os = "linux"))]
mod affinity {
    pub fn unbound<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    pub fn launchers(own: usize, _: &std::ffi::CStr) -> usize {
        own
    }
}
