//! Copies of a loop for the commonest shapes of block, in which the compiler unrolls the planes.

/// Runs `body` on the layout's instruction set. `shape` is the block, moved to start at plane 0.
macro_rules! shaped {
    ($layout:expr, $block:expr, |$simd:ident, $shape:ident| $body:expr) => {
        shaped!($layout, $block, $simd, $shape, $body, states: 2 3 4 5 6)
    };
    ($layout:expr, $block:expr, $simd:ident, $shape:ident, $body:expr, states: $($states:literal)*) => {
        match ($block.first_state - $block.start, $block.end - $block.first_state) {
            $((0, $states) => dispatch!($layout.simd.level, $simd => {
                let $shape = Block::at_origin(0, $states);
                $body
            }),)*
            (regions, states) => dispatch!($layout.simd.level, $simd => {
                let $shape = Block::at_origin(regions, states);
                $body
            }),
        }
    };
}

pub(super) use shaped;
