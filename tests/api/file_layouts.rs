//! Vectors as people paste them, and as other programs write them.

use crate::files::parse;
use crate::support::*;
use latqmc::ffi::*;

const Z: [u64; 4] = [1, 275, 179, 319];
const MACHINE: &str = "Ordinary  // Construction method\n1024  // Number of points\n4  // Dimension\n0  // Base\n0  // Maximum level\n1\n275\n179\n319\n0.0123  // Merit\n0.5  // Time\n";

/// Loads `text` as it is and with a line end, with `n` or, if that is 0, the 1024 that it holds.
fn loads(text: &str, n: u64, z: &[u64]) {
    for text in [text.to_string(), format!("{text}\n").replace('\n', "\r\n")] {
        println!("{text}");
        let lattice = Lattice::make(parse(text.as_bytes(), 0, n));
        assert_eq!((lattice.size(), &lattice.vector()[..]), (if n == 0 { 1024 } else { n }, z));
    }
}

#[test]
fn one_row_with_any_separator_and_brackets() {
    for separator in [",", ", ", " ", "   ", "\t", ";", "; ", " | "] {
        let row = Z.map(|z| z.to_string()).join(separator);
        for (open, close) in [("", ""), ("(", ")"), ("[", "]"), ("{ ", " }"), ("z = [", "];")] {
            loads(&format!("{open}{row}{close}"), 1024, &Z);
            loads(&format!("Vector 3 (base 2)\n{open}{row}{separator}{close} // CBC"), 1024, &Z);
        }
    }
}

#[test]
fn lists_from_matlab_python_and_c() {
    for text in [
        "z = [1 275 179 319]'; % transposed",
        "z = uint64([1, 275, ...\n  179, 319]);",
        "z = [ ...\n1 275 ... % more\n179 319 ...\n];",
        "z = [1\n275\n179\n319]",
        "z = [\n1;\n275;\n179;\n319;\n];",
        "z =\n\n     1   275   179   319\n",
        ">> z\nz =\n\n  1×4 uint64 row vector\n\n     1   275   179   319\n",
        "z =\n\n  Columns 1 through 3\n\n     1   275   179\n\n  Column 4\n\n   319\n",
        " Columns 1 and 2:\n\n  1  275\n\n Columns 3 and 4:\n\n  179  319",
        "uint64_t z[4] = {1, 275ULL, 179u, UINT64_C(319)};",
        "#include <stdint.h>\n/* 4, 5 */\nconst uint64_t z[] = {\n  1, 275, // two\n  179, 319,\n};",
        "std::array<uint64_t, 4> z{{1, 275, 179, 319}};",
        "let z: [u64; 4] = [1u64, 275, 179, 319];",
        "import numpy as np\nz = np.array([1, 275, 179, 319], dtype=np.uint64)",
        "array([  1, 275,\n       179, 319], dtype=uint64)",
        "[  1. 275. 179. 319.]",
        "[  1 275 179\n 319]",
        "[[  1 275 179 319]]",
        "[[  1]\n [275]\n [179]\n [319]]",
        "[np.int64(1), np.int64(275), np.int64(179), np.int64(319)]",
        "['1', '275', '179', '319']",
        "[\n  1,\n  275,\n  179,\n  319\n]",
        "z <- c(1L, 275L, 179L, 319L)",
        "z,1,275,179,319,,",
        "1, 275, 179,\n319",
    ] {
        loads(text, 1024, &Z);
    }
    loads("[1, 275]", 1024, &[1, 275]);
    loads("uint64_t z[2] = {1, 275ULL};", 1024, &[1, 275]);
    loads("3 275", 1024, &[3, 275]);
    loads("[5]", 1024, &[5]);
}

#[test]
fn numpy_wraps_into_full_lines() {
    for (digits, on_line) in [(3, 18), (6, 10), (7, 9)] {
        let z: Vec<u64> = (0..2 * on_line).map(|j| 10u64.pow(digits - 1) + 2 * j + 1).collect();
        let line = |z: &[u64]| z.iter().map(u64::to_string).collect::<Vec<_>>().join(" ");
        let (top, bottom) = z.split_at(on_line as usize);
        loads(&format!("[{}\n {}]", line(top), line(bottom)), 1 << 24, &z);
    }
}

#[test]
fn files_that_hold_their_size() {
    for text in [
        "{\"n\": 1024, \"dim\": 4, \"z\": [1, 275, 179, 319]}",
        "{\n \"z\": [1, 275, 179, 319],\n \"merit\": 0.5,\n \"n\": 1024\n}",
        "n = 2^10;\nz = [1 275 179 319];",
        "Ordinary Lattice - Modulus = 1024 - Generating vector = [1, 275, 179, 319]\nMerit: 3.4e+07\nELAPSED CPU TIME: 1.5 seconds",
        MACHINE,
        &MACHINE.replace("0.0123", "1").replace("0.5", "0"),
        "Ordinary\n1024\n4\n2\n10\n1\n275\n179\n319\n0.0123\n0.5",
        "4 // dimensions\n1024 // points\n// components\n1\n275\n179\n319",
    ] {
        loads(text, 0, &Z);
    }
    loads("# lattice rule\n2\n1024\n3\n5", 0, &[3, 5]);
}

#[test]
fn the_names_of_folders_say_nothing() {
    for folder in ["lattice_vs_sobol", "sobol", "runs/polynomial", "\"my digital runs\""] {
        let command = format!("# Input Command Line: -t lattice -c ordinary -o {folder}");
        loads(&format!("{command}\n# Parameters for a lattice rule\n2\n1024\n3\n5"), 0, &[3, 5]);
    }
    for comment in ["from C:\\sobol\\z.txt", "folder: sobol", "in lattice/parameters/"] {
        loads(&format!("# {comment}\n1\n275\n179\n319"), 1024, &Z);
    }
}

#[test]
fn tables_with_remarks_or_the_index_second() {
    for text in [
        "j,z,note\n1,1,first\n2,275,\"2nd try, 5 s\"\n3,179,\n4,319,-",
        "1 1 1.5e-3\n2 275 0.004\n3 179 0.01\n4 319 0.02",
        "Table 1, of May 3, 2020 at 10:15:00\nz\n1\n275\n179\n319",
        "j,z,merit\n1,1,#N/A\n2,275,0.5\n3,179,#DIV/0!\n4,319,0.1",
        "z\n１\n２７５\n179\n319",
        "1 fixed\n275\n179 (best of 3)\n319",
        "z,j\n1,1\n275,2\n179,3\n319,4",
        "1 0 first\n275 1\n179 2\n319 3",
    ] {
        loads(text, 1024, &Z);
    }
    loads("1 0\n2 1\n7 2", 1024, &[1, 2, 7]);
}

#[test]
fn what_reads_as_a_table_is_one() {
    loads("1, 275", 1024, &[275]);
    loads("0 1\n1 2\n2 3", 1024, &[1, 2, 3]);
    for heading in ["# lattice rule", "// lattice", "Ordinary", "z [1]", "n = 64", "z (mod n"] {
        loads(&format!("{heading}\n1\n275\n179\n319"), 1024, &Z);
    }
}

#[test]
fn what_may_not_be_one_whole_vector_is_refused() {
    for (text, words) in [
        ("[1 275 179 ... 3 5 7]", "line 1: \"...\" stands for components"),
        ("array([1, 275, 179, ...,\n 3, 5, 7], shape=(2000,))", "left out"),
        ("[[1]\n [275]\n ...\n [7]]", "line 3: \"...\""),
        ("1 275 179 ...\n", "left out"),
        ("1, 275, ..., 319", "left out"),
        ("[1, 275, 179", "line 1: \"[\" is never closed"),
        ("z = [1,\n275,\n179,\n", "line 1: \"[\" is never closed"),
        ("np.array([1, 275, 179]", "\"(\" is never closed"),
        ("1, 275, 179]", "no opening bracket"),
        ("[1, 275, 179)", "no opening bracket"),
        ("[1 275; 179 319]", "a matrix"),
        ("[[1, 275], [179, 319]]", "a matrix"),
        ("[1 275\n179 319]", "could be a matrix, or one wrapped vector"),
        ("1 275 179\n319 299 7\n", "a row of a matrix, or part of a wrapped vector"),
        (
            "Columns 1 through 2\n1 275\n3 5\nColumn 3\n7\n9\n",
            "this is a matrix, or a part is missing",
        ),
        ("Columns 3 through 5\n1 275 179\n", "a part is missing"),
        ("a = [1 275 179]\nb = [1 3 5]", "line 2: ambiguous: there are two lists"),
        ("{\"a\": [1, 275], \"b\": [1, 3]}", "two lists"),
        ("[1] 1 275 179", "two lists"),
        ("1024\n[1, 275, 179]", "line 1: \"1024\" stands outside"),
        ("uint64_t z[4] = {1, 275};", "2 of the 4 components"),
        ("{1, 0275, 179}", "octal, as in C, or decimal"),
        ("1, 182,667, 319", "two components, or one with a thousands separator"),
        ("1; 182 667; 319", "a matrix"),
        ("1,275,,319", "an item is missing before 319"),
        ("1 275 NaN 319", "line 1: \"NaN\""),
        ("[1, 275,\n -3]", "line 2: \"-3\""),
        ("[a, 275, 179]", "something other than a number"),
        ("1 275 179 32", "seems to be truncated"),
        ("3 1024 1 275 179", "the dimension and n, or two components"),
        ("275 1", "a component and its index, or two components"),
        ("n = 1 << 10\nz = [1, 3]", "n is a formula"),
        ("Polynomial Lattice - Modulus = [1 0 1] - Generating vector = [[1]]", "polynomial"),
        ("Polynomial  // Construction method\n1024  // Points\n2\n", "polynomial"),
        ("# Input Command Line: -t lattice -c polynomial -o out\n1\n7\n", "polynomial"),
        (&MACHINE[..MACHINE.find("179").unwrap()], "2 of the 4 components"),
        (&MACHINE.replace("319\n", "319\n7\n"), "more than the merit and the time"),
        ("1;1\n2;1,83E+05\n", "line 2: \"83E+05\""),
        ("j,z\n1,NaN\n2,275\n", "line 2: \"NaN\""),
        ("j,z\nNaN,1\n2,275\n3,179\n", "line 2: \"NaN\""),
        ("j,z\n1,1\n2,NA\n", "line 3: \"NA\""),
        ("j,z\n1,oops\n2,275\n", "line 2: \"oops\""),
        ("j,z\n1,one\n2,two\n", "line 2: \"one\""),
        ("z = 1 275 179\n319", "line 1: ambiguous: the vector could start here at 1, or on line 2"),
        ("z=1,275\n179\n319\n", "line 1: ambiguous: the vector could start"),
        ("z: 3\n275\n179\n319\n", "line 1: ambiguous: the vector could start"),
        ("z = 1\n275 179 319\n", "line 1: ambiguous: the vector could start"),
        ("mine 3 275 (so far)\n179\n319\n", "line 1: ambiguous: the vector could start"),
        ("fixed,1\n,275\n,179\n", "line 1: ambiguous: the vector could start"),
        ("z = [1 275 179];\nz[3] = 319;", "line 2: \"319\" stands outside"),
        ("z\n~1\n275\n179\n", "line 2: ambiguous: the vector could start"),
        (
            "j,z,note\nabout 0,1,first\n1,275,\n2,179,\n",
            "line 2: ambiguous: the vector could start",
        ),
        ("z = [1 275 179];\nz(end+1) = 319;", "line 2: \"319\" stands outside"),
        ("j,z\n#N/A,1\n1,275\n2,179\n", "line 2: \"#N/A\""),
        ("j,z\n1,1\n#N/A,275\n3,179\n", "line 3: \"#N/A\""),
        ("j,z\n1,1\n2,275\n#REF!,179\n", "line 4: \"#REF!\""),
        ("1\n#DIV/0!\n179\n", "line 2: \"#DIV/0!\""),
        ("NaN\n275\n179\n", "line 1: \"NaN\""),
        ("1,275,179,#N/A,319\n", "line 1: \"#N/A\""),
        ("note,j,z\nfirst try,1,1\nbest,2,275\n", "line 2: \"first try\" stands where"),
        ("note,j,z\nfixed,0,1\n,1,275\n,2,179\n", "line 2: \"fixed\" stands where"),
        ("note,j,z\n,1,1\nbest,2,275\n", "line 3: \"best\""),
        ("1 1\n275 2\n179 4\n", "line 3: the second column should count the rows"),
    ] {
        println!("{text}");
        refuses(LATQMC_PARSE_ERROR, words, parse(text.as_bytes(), 0, 1024));
    }
}
