//! The definitions, written plainly and slowly. Nothing here calls the library.

pub fn point(n: u64, z: &[u64], i: u64) -> Vec<f64> {
    z.iter().map(|&z| (i as u128 * z as u128 % n as u128) as f64 / n as f64).collect()
}

pub fn shifted_point(n: u64, z: &[u64], shift: &[f64], i: u64) -> Vec<f64> {
    point(n, z, i).iter().zip(shift).map(|(x, shift)| (x + shift) - (x + shift).floor()).collect()
}

pub fn p_norm(sides: &[f64], p: f64) -> f64 {
    let largest = sides.iter().copied().fold(0.0, f64::max);
    if p.is_infinite() || largest == 0.0 {
        return largest;
    }
    largest * sides.iter().map(|side| (side / largest).powf(p)).sum::<f64>().powf(1.0 / p)
}

pub fn toroidal_distance(x: &[f64], y: &[f64], p: f64) -> f64 {
    let sides: Vec<_> =
        x.iter().zip(y).map(|(x, y)| (x - y).abs().min(1.0 - (x - y).abs())).collect();
    p_norm(&sides, p)
}

/// The distance of point `i` from the origin, with each side exact.
pub fn norm(n: u64, z: &[u64], i: u64, p: f64) -> f64 {
    let side = |&z: &u64| {
        let r = (i as u128 * z as u128 % n as u128) as u64;
        r.min(n - r) as f64 / n as f64
    };
    p_norm(&z.iter().map(side).collect::<Vec<_>>(), p)
}

pub fn least_norm(n: u64, z: &[u64], p: f64) -> f64 {
    (1..n).map(|i| norm(n, z, i, p)).fold(f64::INFINITY, f64::min)
}

/// The distance of every pair of points.
pub fn all_pairs(n: u64, z: &[u64], p: f64) -> Vec<f64> {
    let points: Vec<_> = (0..n).map(|i| point(n, z, i)).collect();
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.map(|(i, j)| toroidal_distance(&points[i], &points[j], p)).collect()
}

pub fn is_prime(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|q| !n.is_multiple_of(q))
}

pub fn powers(a: u64, dim: usize, n: u64) -> Vec<u64> {
    std::iter::successors(Some(1), |&z| Some((z as u128 * a as u128 % n as u128) as u64))
        .take(dim)
        .collect()
}

/// The paper's integrand.
pub fn paper_function(x: &[f64]) -> f64 {
    x.iter().zip(1..).map(|(x, j)| x / f64::from(j * j)).sum::<f64>().exp()
}

pub fn paper_integral(dim: usize) -> f64 {
    (1..=dim).map(|j| (1.0 / (j * j) as f64).exp_m1() * (j * j) as f64).product()
}
