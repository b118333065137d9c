//! The benchmarks of Hofstadler and Verron, section 6, with `lp1` and `tri1` corrected.

use sigbasis::{Options, System};

/// A system and its values under term over position, which were computed apart from this crate.
pub struct Benchmark {
    pub name: &'static str,
    generators: &'static str,
    pub max_degree: Option<u64>,
    /// The size of the minimal signature basis.
    pub signatures: usize,
    /// The size of the reduced Gröbner basis.
    pub reduced: usize,
    /// The reductions to zero of Algorithm 2.
    pub zeros: u64,
}

const fn case(
    name: &'static str,
    generators: &'static str,
    max_degree: Option<u64>,
    values: [usize; 3],
) -> Benchmark {
    Benchmark {
        name,
        generators,
        max_degree,
        signatures: values[0],
        reduced: values[1],
        zeros: values[2] as u64,
    }
}

pub const BENCHMARKS: [Benchmark; 5] = [
    case("braid3-10", "y*x*y-z*y*z, x*y*x-z*x*y, z*x*z-y*z*x, x^3+y^3+z^3+x*y*z", Some(10), [675, 352, 40]),
    case(
        "lp1-11",
        "z^4+y*x*y*x-x*y^2*x-3*z*y*x*z, x^3+y*x*y-x*y*x, z*y*x-x*y*z+z*x*z",
        Some(11),
        [120, 51, 0],
    ),
    case("lv2-100", "x*y+y*z, x^2+x*y-y*x-y^2", Some(100), [198, 198, 0]),
    case("tri1", "x^3-1, y^2-1, (y*x*y*x*y*x^2*y*x^2)^2-1", None, [83, 35, 166]),
    case("tri3", "x^3-1, y^3-1, (y*x*y*x^2)^2-1", None, [65, 40, 139]),
];

impl Benchmark {
    pub fn system(&self, coefficients: &str) -> System {
        format!("algebra: free\nz,y,x\n{coefficients}\n{}", self.generators).parse().unwrap()
    }

    pub fn options(&self) -> Options {
        self.max_degree.map_or_else(Options::new, |bound| Options::new().max_degree(bound))
    }
}
