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

pub fn squared_error(n: u64, z: &[u64], weights: &[f64]) -> f64 {
    let factor = |(x, weight): (f64, &f64)| {
        1.0 + weight * 2.0 * std::f64::consts::PI.powi(2) * (x * x - x + 1.0 / 6.0)
    };
    (0..n)
        .map(|i| point(n, z, i).into_iter().zip(weights).map(factor).product::<f64>() - 1.0)
        .sum::<f64>()
        / n as f64
}

/// Component-by-component construction, trying every unit.
pub fn cbc(n: u64, weights: &[f64]) -> Vec<u64> {
    let mut z = vec![1];
    while z.len() < weights.len() {
        let units = (1..=n / 2).filter(|&c| num_integer::gcd(c, n) == 1);
        let errors: Vec<_> =
            units.map(|c| (c, squared_error(n, &[&z[..], &[c]].concat(), weights))).collect();
        let least = errors.iter().map(|error| error.1).fold(f64::INFINITY, f64::min);
        z.push(errors.iter().find(|error| error.1 <= least * (1.0 + 1e-10)).unwrap().0);
    }
    z
}
