use super::*;

fn written(contents: impl FnOnce(&mut SectionWriter)) -> Vec<[u8; 8]> {
    let mut words = Vec::new();
    contents(&mut SectionWriter(&mut |word| words.push(word.to_le_bytes())));
    words
}

#[test]
fn sections_are_found_by_name_in_any_order() {
    let words = written(|out| {
        out.put("sixteen letters!", &vec![1.5, -2.0]);
        out.put_some::<u64>("absent", &None);
        out.put("b", &7u64);
    });
    let mut from = Sections::split(&words).unwrap();
    assert_eq!(from.need::<u64>("b").unwrap(), 7);
    assert_eq!(from.get::<u64>("absent").unwrap(), None);
    assert_eq!(from.need::<Vec<f64>>("sixteen letters!").unwrap(), [1.5, -2.0]);
    from.finish().unwrap();
}

#[test]
fn a_section_that_is_cut_long_or_repeated_is_refused() {
    let words = written(|out| (0..2).for_each(|_| out.put("pair", &[1u64, 2])));
    assert!((1..5).all(|len| Sections::split(&words[..len]).is_err()));
    assert!(Sections::split(&words).unwrap().get::<u64>("pair").is_err());
    let mut from = Sections::split(&words).unwrap();
    assert_eq!(from.need::<[u64; 2]>("pair").unwrap(), [1, 2]);
    assert!(from.finish().is_err());
}
