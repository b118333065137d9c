//! The vector kernels: one source over a few operations on registers of 64-bit lanes.
//!
//! Repairs and final subtractions take the unsigned minimum of 32-bit halves, which every set of instructions has.
//! `mul_add_quarters` multiplies signed 16-bit quarters, and sums the two products in each half.

#[macro_use]
mod batch;
#[macro_use]
mod block;
#[macro_use]
mod narrow;
#[macro_use]
mod split;
#[macro_use]
mod tile;

/// Defines operations that need the feature.
macro_rules! operations {
    ($feature:tt $(fn $name:ident $arguments:tt $(-> $result:ty)? $body:block)*) => {$(
        #[inline]
        #[target_feature(enable = $feature)]
        pub(super) fn $name $arguments $(-> $result)? $body
    )*};
}

/// Compiles plain functions, which are inlined, once more with the feature.
macro_rules! recompiled {
    ($feature:tt $(
        fn $name:ident$(<$limbs:ident>)? = $module:ident::$plain:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;
    )*) => {
        impl Supported {$(
            pub(crate) fn $name$(<const $limbs: usize>)?(self, $($argument: $type),*) $(-> $result)? {
                #[target_feature(enable = $feature)]
                fn with_feature$(<const $limbs: usize>)?($($argument: $type),*) $(-> $result)? {
                    $module::$plain($($argument),*)
                }
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { with_feature($($argument),*) }
            }
        )*}
    };
}

/// Defines all kernels in a module that supplies `Register`, `WIDTH`, `is_detected` and the operations.
macro_rules! kernels {
    ($feature:tt, $tiles:ident) => {
        block_kernel!($feature);
        batch_kernel!($feature);
        narrow_kernel!($feature);
        split_kernel!($feature);
        tile_kernel!($feature, $tiles);
    };
}

#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
#[cfg(target_arch = "x86_64")]
pub(super) mod x86;
