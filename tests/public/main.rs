//! Tests on third-party files, read in place from the folder that `LATQMC_PUBLIC_DATA` names.
