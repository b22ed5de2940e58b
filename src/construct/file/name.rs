//! What the customary names of published vectors say about them.

#[derive(Clone, Copy, Default)]
pub struct Name {
    pub n: Option<u64>,
    pub dim: Option<usize>,
}

/// The number that `text` starts with, and what follows it.
fn number(text: &str) -> Option<(u64, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse().ok()?, rest))
}

fn power_of_two(exponent: u64) -> Option<u64> {
    (1..=52).contains(&exponent).then(|| 1 << exponent)
}

impl Name {
    pub fn read(name: &str) -> Self {
        Self::kuo(name)
            .or_else(|| Self::base_two(name))
            .or_else(|| Self::initials(name))
            .unwrap_or_default()
    }

    /// `lattice-<five digits>-[<least n>-]<n>[.<dim>]`
    fn kuo(name: &str) -> Option<Self> {
        let (_, rest) = number(name.split_once("lattice-")?.1)
            .filter(|(id, _)| (10_000..100_000).contains(id))?;
        let first = number(rest.strip_prefix('-')?)?;
        let (n, rest) = first.1.strip_prefix('-').and_then(number).unwrap_or(first);
        let dim =
            rest.strip_prefix('.').and_then(number).and_then(|(dim, _)| usize::try_from(dim).ok());
        Some(Self { n: Some(n), dim })
    }

    /// `<anything>base2_m<log2 n>`
    fn base_two(name: &str) -> Option<Self> {
        Some(Self { n: power_of_two(number(name.split_once("base2_m")?.1)?.0), dim: None })
    }

    /// `<authors' initials>_<dim>_<log2 n>`
    fn initials(name: &str) -> Option<Self> {
        let (initials, rest) = name.split_once('_')?;
        let (dim, rest) = number(rest)?;
        let (exponent, rest) = number(rest.strip_prefix('_')?)?;
        let customary = !initials.is_empty()
            && initials.bytes().all(|c| c.is_ascii_uppercase())
            && exponent >= 10
            && !rest.starts_with('_');
        customary.then(|| Self { n: power_of_two(exponent), dim: usize::try_from(dim).ok() })
    }
}
