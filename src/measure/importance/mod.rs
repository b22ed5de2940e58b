//! Changes of variables within the unit cube, which keep an integral and move its points.

mod density;
mod periodiser;
mod plan;
pub mod reshape;
mod warp;

pub use density::{Density, Map};
pub use periodiser::{NEAREST, Periodiser};
pub use plan::Plan;
pub use warp::Warp;
