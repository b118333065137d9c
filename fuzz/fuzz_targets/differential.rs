#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sigbasis_fuzz::differential(bytes);
});
