use super::*;
use crate::random::Random;
use crate::store::SectionWriter;

fn record_of(values: &[f64], first: u64) -> [f64; FIELDS] {
    let mut record = [0.0; FIELDS];
    assert!(survey(values, &mut record));
    summarise(&mut values.to_vec(), None, Some(first), &mut record);
    record
}

#[test]
fn a_tally_has_the_mean_and_the_extremes_of_its_values() {
    let values: Vec<f64> = (0..64).map(|k| f64::from(k - 20)).collect();
    let mut tally = Tally::new(2, 1).unwrap();
    tally.add(1, &record_of(&values[..24], 0));
    tally.add(1, &record_of(&values[24..], 24));
    assert_eq!([0, 1].map(|shift| tally.mean(shift, 0, 64)), [0.0, 11.5]);
    assert_eq!(tally.extremes(Among::Shift(1), 0), [20.0, 43.0]);
    assert_eq!(tally.extremes(Among::Coarse(1), 0), [20.0, 28.0]);
}

#[test]
fn the_order_of_the_cells_leaves_no_trace() {
    let mut random = Random::new(1, 0);
    let mut value = || (random.below(2001) as f64 - 1000.0) * 1.1f64.powi(random.below(400) as i32);
    let records: Vec<_> = (0..200).map(|_| record_of(&[value(), value()], 0)).collect();
    let hash = |records: &mut dyn Iterator<Item = &[f64; FIELDS]>| {
        let mut tally = Tally::new(1, 1).unwrap();
        records.for_each(|record| tally.add(0, record));
        SectionWriter::hash(|out| out.put("tally", &tally))
    };
    assert_eq!(hash(&mut records.iter()), hash(&mut records.iter().rev()));
    assert_ne!(hash(&mut records.iter()), hash(&mut records.iter().skip(1)));
}
