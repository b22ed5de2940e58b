//! Values as little-endian words of 64 bits, the same on every platform. A list starts with its
//! length. Serialisation crates abort when memory runs out, which is why none is used.

use crate::error::{Error, Result, error};
use crate::memory;

/// Takes the words of a value.
pub type Writer<'a> = &'a mut dyn FnMut(u64);

pub struct Reader<'a>(pub &'a [[u8; 8]]);

pub trait Persist: Sized {
    fn put(&self, out: Writer);
    fn get(from: &mut Reader) -> Result<Self>;
}

/// The error for contents that no writer of ours would make.
pub fn damaged(what: &str) -> Error {
    error!(Parse, "the file is damaged: {what}")
}

impl Reader<'_> {
    pub fn get<T: Persist>(&mut self) -> Result<T> {
        T::get(self)
    }

    /// A list that must have this length.
    pub fn list<T: Persist>(&mut self, len: usize) -> Result<Vec<T>> {
        let list: Vec<T> = self.get()?;
        (list.len() == len).then_some(list).ok_or_else(|| damaged("a list has the wrong length"))
    }
}

impl Persist for u64 {
    fn put(&self, out: Writer) {
        out(*self);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let word = from.0.split_off_first().ok_or_else(|| damaged("its contents end too soon"))?;
        Ok(Self::from_le_bytes(*word))
    }
}

impl Persist for f64 {
    fn put(&self, out: Writer) {
        // Processors differ in the NaN that they make.
        out(if self.is_nan() { 0x7ff8 << 48 } else { self.to_bits() });
    }

    fn get(from: &mut Reader) -> Result<Self> {
        from.get().map(Self::from_bits)
    }
}

macro_rules! narrow {
    ($($type:ty),*) => {$(
        impl Persist for $type {
            fn put(&self, out: Writer) {
                out(*self as u64);
            }

            fn get(from: &mut Reader) -> Result<Self> {
                Self::try_from(from.get::<u64>()?).map_err(|_| damaged("a number is too large"))
            }
        }
    )*};
}
narrow!(u32, usize);

impl Persist for bool {
    fn put(&self, out: Writer) {
        out((*self).into());
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let word: u64 = from.get()?;
        (word < 2).then_some(word == 1).ok_or_else(|| damaged("a flag is neither 0 nor 1"))
    }
}

impl<T: Persist> Persist for Option<T> {
    fn put(&self, out: Writer) {
        self.is_some().put(out);
        self.iter().for_each(|value| value.put(out));
    }

    fn get(from: &mut Reader) -> Result<Self> {
        from.get::<bool>()?.then(|| from.get()).transpose()
    }
}

impl<T: Persist> Persist for Vec<T> {
    fn put(&self, out: Writer) {
        self.len().put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let len: usize = from.get()?;
        if len > from.0.len() {
            return Err(damaged("a list is longer than the file"));
        }
        let mut items = memory::with_capacity(len)?;
        for _ in 0..len {
            items.push(from.get()?);
        }
        Ok(items)
    }
}

impl<T: Persist + Default, const N: usize> Persist for [T; N] {
    fn put(&self, out: Writer) {
        self.iter().for_each(|item| item.put(out));
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let mut items = std::array::from_fn(|_| T::default());
        for item in &mut items {
            *item = from.get()?;
        }
        Ok(items)
    }
}

impl<A: Persist, B: Persist> Persist for (A, B) {
    fn put(&self, out: Writer) {
        self.0.put(out);
        self.1.put(out);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        Ok((from.get()?, from.get()?))
    }
}

/// Persists all of a struct's fields, in the order given here, which is part of the file format. A
/// function after `if` says whether a value that was read is sound.
macro_rules! persist {
    ($type:ident { $($field:tt),* } $(if $is_sound:expr)?) => {
        impl $crate::store::Persist for $type {
            fn put(&self, out: $crate::store::Writer) {
                $($crate::store::Persist::put(&self.$field, out);)*
            }

            fn get(from: &mut $crate::store::Reader) -> $crate::error::Result<Self> {
                let value = Self { $($field: from.get()?),* };
                $(if !$is_sound(&value) {
                    return Err($crate::store::damaged(concat!("a bad ", stringify!($type))));
                })?
                Ok(value)
            }
        }
    };
}

pub(crate) use persist;
