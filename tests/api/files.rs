use crate::support::c_program::scratch;
use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::fs;
use std::ptr::null_mut;

const Z: [u64; 5] = [1, 275, 179, 319, 299];
const LDDATA: &str = "# lattice\n# made for this test\n5 # dimensions\n1024 # 2^10\n# components\n1\n275\n179\n319\n299\n";
const LATNET: &str = "# Input Command Line: -t lattice -c ordinary\n# Parameters for a lattice rule\n5    # 5 dimensions\n1024    # modulus\n1\n275\n179\n319\n299";
const TWO_COLUMNS: &str =
    "    1         1\n    2       275\n    3       179\n    4       319\n    5       299\n";
const ONE_COLUMN: &str = "1\n275\n179\n319\n299\n";

pub fn parse(
    bytes: &[u8],
    dim: usize,
    n: u64,
) -> impl FnOnce(*mut *mut latqmc_lattice) -> latqmc_status {
    move |out| unsafe {
        latqmc_lattice_load_memory(bytes.as_ptr().cast(), bytes.len(), dim, n, out)
    }
}

fn named(
    name: &str,
    text: &str,
    dim: usize,
    n: u64,
) -> impl FnOnce(*mut *mut latqmc_lattice) -> latqmc_status + use<> {
    fs::write(scratch(name), text).unwrap();
    load(&scratch(name), dim, n)
}

fn saved(lattice: &Lattice) -> Vec<u8> {
    let len = get(|len| unsafe { latqmc_lattice_save_memory(lattice.0, null_mut(), 0, len) });
    let mut text = vec![1u8; len + 1];
    fails(
        unsafe { latqmc_lattice_save_memory(lattice.0, text.as_mut_ptr().cast(), len, &mut 0) },
        LATQMC_BUFFER_TOO_SMALL,
        "out",
    );
    ok(unsafe { latqmc_lattice_save_memory(lattice.0, text.as_mut_ptr().cast(), len + 1, &mut 0) });
    assert_eq!(text.pop(), Some(0));
    text
}

#[test]
fn four_layouts_as_people_save_them() {
    for (text, n) in [(LDDATA, 0), (LATNET, 0), (TWO_COLUMNS, 1024), (ONE_COLUMN, 1024)] {
        let by_line = |edit: &dyn Fn(&str) -> String| {
            text.lines().map(|line| edit(line) + "\n").collect::<String>().into_bytes()
        };
        let joined = |separator: &str| {
            by_line(&|line| line.split_whitespace().collect::<Vec<_>>().join(separator))
        };
        let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(unit).collect()
        };
        let forms: [Vec<u8>; 16] = [
            text.into(),
            format!("\u{feff}{text}").into(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\n\n").into(),
            text.trim_end().into(),
            joined("\t"),
            joined(","),
            joined("\u{a0}"),
            by_line(&|line| format!("\"{line}\";;")),
            format!("j,z\n{text}").into(),
            [b"# caf\xe9\n", text.as_bytes()].concat(),
            text.replace("275", "2.7500000e+02").replace("179", "179.0").into(),
        ];
        for form in forms {
            let lattice = Lattice::make(parse(&form, 0, n));
            assert_eq!(
                (lattice.size(), lattice.vector()),
                (1024, Z.into()),
                "{}",
                String::from_utf8_lossy(&form)
            );
        }
    }
    assert_eq!(Lattice::make(parse(format!("5\n1024\n{ONE_COLUMN}").as_bytes(), 0, 0)).vector(), Z);
}

#[test]
fn leading_dimensions_and_smaller_sizes() {
    for text in [LDDATA, ONE_COLUMN] {
        assert_eq!(Lattice::make(parse(text.as_bytes(), 3, 256)).vector(), [1, 19, 179]);
        refuses(
            LATQMC_INVALID_ARGUMENT,
            "dim = 6 was asked for, but the file has only 5",
            parse(text.as_bytes(), 6, 1024),
        );
    }
    refuses(LATQMC_INVALID_ARGUMENT, "the file's is 1024", parse(LDDATA.as_bytes(), 0, 2048));
    refuses(LATQMC_INVALID_ARGUMENT, "the file's is 1024", parse(LDDATA.as_bytes(), 0, 1021));
    refuses(LATQMC_PARSE_ERROR, "line 2: the component 275", parse(ONE_COLUMN.as_bytes(), 0, 251));
}

#[test]
fn the_size_comes_from_the_caller_and_else_the_name() {
    for name in [
        "lattice-39102-64-1024.5.txt",
        "lattice-29102-1024.5",
        "exod2_base2_m10.txt",
        "CKN_5_10.txt",
    ] {
        assert_eq!(Lattice::make(named(name, TWO_COLUMNS, 0, 0)).size(), 1024);
        assert_eq!(Lattice::make(named(name, ONE_COLUMN, 0, 512)).size(), 512);
    }
    refuses(LATQMC_INVALID_ARGUMENT, "n is missing", named("run_5_10.txt", ONE_COLUMN, 0, 0));
    refuses(
        LATQMC_PARSE_ERROR,
        "line 5: the file ends after 5 components, but its name says 9",
        named("CKN_9_10.txt", ONE_COLUMN, 0, 0),
    );
}

#[test]
fn broken_files_name_the_line_and_the_cause() {
    let cases = [
        ("", "line 1: the file ends without any number"),
        (&LDDATA[..LDDATA.len() - 4], "line 9: the file ends after 4 of the 5"),
        ("5\n1024\n1\n275\n", "line 4: the file ends after 2 of the 5"),
        ("# lattice\n5\n", "line 2: the file ends before the number of points"),
        (&LATNET[..LATNET.len() - 2], "line 9: the file stops at 2"),
        (&TWO_COLUMNS[..TWO_COLUMNS.len() - 2], "line 5: the file stops at 29"),
        (&TWO_COLUMNS[..TWO_COLUMNS.len() - 5], "line 5: 1 number(s)"),
        (&format!("{LDDATA}7\n"), "line 11: more than the 5"),
        ("1 1\n2 275\n4 319\n", "line 3: the first column should count the rows"),
        ("1\n182,667\n", "line 2: 2 number(s)"),
        ("1\n182.000\n", "line 2: \"182.000\""),
        ("1\n1.83E+05\n", "line 2: \"1.83E+05\""),
        ("1\n-3\n", "line 2: \"-3\""),
        ("1\n99999999999999999999\n", "line 2"),
        ("1\n27\u{0}5\n", "line 2: a zero byte"),
        ("2\n101\n3\n5\n", "line 1: ambiguous"),
        ("0\n1\n275\n", "line 1: ambiguous"),
        ("# plattice\n2\n2\n4\n19\n1\n7\n", "line 1: this is a polynomial lattice"),
        (
            "# Parameters for a polynomial lattice rule in base 2\n2\n4\n19\n1\n7\n",
            "polynomial lattice",
        ),
        ("2\n3\n4\n19\n1\n7\n5\n", "polynomial lattice"),
    ];
    for (text, words) in cases {
        refuses(LATQMC_PARSE_ERROR, words, parse(text.as_bytes(), 0, 1024));
    }
}

#[test]
fn unreadable_and_oversized_files() {
    refuses(LATQMC_IO_ERROR, "absent.txt", load(&scratch("absent.txt"), 0, 0));
    refuses(LATQMC_IO_ERROR, "not a regular file", load(&scratch(""), 0, 0));
    fs::File::create(scratch("huge.txt")).unwrap().set_len((512 << 20) + 1).unwrap();
    refuses(LATQMC_TOO_LARGE, "512 MiB", load(&scratch("huge.txt"), 0, 0));
    fs::remove_file(scratch("huge.txt")).unwrap();
}

#[test]
fn saving_replaces_the_file_in_one_step() {
    let folder = scratch("saving");
    let _absent = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).unwrap();
    let (path, lattice) = (folder.join("vector.txt"), Lattice::from_vector(1024, &Z));
    fs::write(&path, "old").unwrap();
    let reader = fs::File::open(&path).unwrap();
    ok(unsafe { latqmc_lattice_save(lattice.0, c_path(&path).as_ptr()) });
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    assert_eq!(fs::read(&path).unwrap(), saved(&lattice));
    fails(
        unsafe { latqmc_lattice_save(lattice.0, c_path(&folder.join("no/such")).as_ptr()) },
        LATQMC_IO_ERROR,
        "no/such",
    );
    fails(
        unsafe { latqmc_lattice_save(lattice.0, c_path(&folder).as_ptr()) },
        LATQMC_IO_ERROR,
        "not a regular file",
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_lattice_survives_a_save_and_a_load(n in crate::points::sizes(), dim in 1..30usize, seed: u64) {
        let z = random_vector(seed, dim, n);
        let loaded = Lattice::make(parse(&saved(&Lattice::from_vector(n, &z)), 0, 0));
        prop_assert_eq!((loaded.size(), loaded.vector()), (n, z));
    }
}
