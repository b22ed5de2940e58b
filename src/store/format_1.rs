//! State files of format 1 had the words of today's sections without their names, and the scratch of the tuner and the probes among them.
//! Knowing only their shapes, this cuts them apart. That scratch is dropped.

use super::{Reader, Sections, damaged};
use crate::error::Result;
use Shape::{All, List, Maybe, Words};

enum Shape {
    Words(usize),
    All(&'static [Shape]),
    /// A flag, or a count, and then the shape so many times.
    Maybe(&'static Shape),
    List(&'static Shape),
    /// A number, and then the shape at that place.
    OneOf(&'static [Shape]),
}

const WORD: Shape = Words(1);
const NUMBERS: Shape = List(&WORD);
const PAIRS: Shape = List(&Words(2));
const TWO_LISTS: Shape = All(&[NUMBERS, NUMBERS]);
const DOMAIN: Shape = Shape::OneOf(&[Words(0), TWO_LISTS, Words(0), NUMBERS, TWO_LISTS]);
const MAP: Shape = List(&All(&[WORD, List(&Words(3)), List(&Words(3))]));
const PLAN: Shape = All(&[WORD, MAP, NUMBERS]);
const FORECASTS: Shape = List(&Words(7));
const ENTRY: Shape = All(&[PLAN, FORECASTS, PAIRS]);
const RACE: Shape = All(&[ENTRY, ENTRY, WORD, FORECASTS]);
const WITNESSES: Shape = All(&[List(&All(&[WORD, MAP])), List(&All(&[NUMBERS, Words(2)]))]);
const LEARNER: Shape = All(&[MAP, WITNESSES, PAIRS, NUMBERS]);
const TUNER: Shape = All(&[NUMBERS, PLAN, Words(5), RACE, WORD, LEARNER, Words(9)]);

/// A `Maybe` here is a section that may be absent. What has no name is dropped.
const SETTINGS_AND_RESULT: [(&str, Shape); 20] = [
    ("sizes", Words(2)),
    ("tolerance", Maybe(&Words(3))),
    ("transform", Maybe(&WORD)),
    ("shifts", Maybe(&WORD)),
    ("confidence", WORD),
    ("budget", WORD),
    ("min_evaluations", WORD),
    ("seed", WORD),
    ("probes", WORD),
    ("workers", WORD),
    ("adaptive", WORD),
    ("keep_tuning", WORD),
    ("point_weights", WORD),
    ("domain", DOMAIN),
    ("lattice", Maybe(&All(&[WORD, NUMBERS]))),
    ("result", All(&[PAIRS, NUMBERS, WORD])),
    ("logarithm", Maybe(&Words(2))),
    ("evaluations", WORD),
    ("plan used", Maybe(&PLAN)),
    ("tuning cost", Maybe(&WORD)),
];
const RUN: [(&str, Shape); 12] = [
    ("task", WORD),
    ("spent", WORD),
    ("plan", PLAN),
    ("series", Words(2)),
    ("", All(&[WORD, PAIRS])),
    ("stages", All(&[Words(5), Maybe(&Words(3))])),
    ("tally", All(&[Words(2), List(&Words(5)), NUMBERS])),
    ("heights", List(&Words(15))),
    ("", All(&[List(&Words(3)), List(&Words(14)), WORD])),
    ("", TUNER),
    ("tune at", WORD),
    ("next cell", WORD),
];
/// The task whose pass had no list of values.
const DECIDING: [[u8; 8]; 1] = [3u64.to_le_bytes()];

impl Shape {
    fn skip(&self, from: &mut Reader) -> Result<()> {
        match self {
            Words(count) => (0..*count).try_for_each(|_| from.get::<u64>().map(drop)),
            All(parts) => parts.iter().try_for_each(|part| part.skip(from)),
            Maybe(item) | List(item) => (0..from.get::<u64>()?).try_for_each(|_| item.skip(from)),
            Self::OneOf(kinds) => kinds
                .get(from.get::<usize>()?)
                .ok_or_else(|| damaged("an unknown domain"))?
                .skip(from),
        }
    }
}

pub fn sections(words: &[[u8; 8]]) -> Result<Sections<'_>> {
    let (mut sections, mut from) = (Sections::default(), Reader(words));
    let mut cut = |(name, shape): &(&str, Shape)| {
        let shape = match shape {
            Maybe(item) if from.get()? => item,
            Maybe(_) => return Ok(&[][..]),
            _ => shape,
        };
        let rest = from.0;
        shape.skip(&mut from)?;
        // A tolerance had a third word, which was always 0.
        let words = &rest[..rest.len() - from.0.len() - usize::from(*name == "tolerance")];
        if name.is_empty() { Ok(words) } else { sections.insert(name, words).map(|()| words) }
    };
    SETTINGS_AND_RESULT.iter().try_for_each(|part| cut(part).map(drop))?;
    if Reader(cut(&("", WORD))?).get()? {
        let task = cut(&RUN[0])?;
        RUN[1..].iter().try_for_each(|part| cut(part).map(drop))?;
        if task != DECIDING {
            cut(&("~values", NUMBERS))?;
        }
        cut(&("told", NUMBERS))?;
        cut(&("asked", WORD))?;
    }
    from.0.is_empty().then_some(sections).ok_or_else(|| damaged("its contents go on"))
}
