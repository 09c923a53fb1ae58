//! Copies of a loop for the commonest shapes of block, in which the compiler unrolls the planes.

/// Runs `body`, in which `shape` is the block moved to start at plane 0.
macro_rules! shaped {
    ($block:expr, |$shape:ident| $body:expr) => {
        shaped!($block, $shape, $body, states: 2 3 4 5 6)
    };
    ($block:expr, $shape:ident, $body:expr, states: $($states:literal)*) => {
        match ($block.first_state - $block.start, $block.end - $block.first_state) {
            $((0, $states) => {
                let $shape = Block::at_origin(0, $states);
                $body
            })*
            (0, states) => {
                let $shape = Block::at_origin(0, states);
                $body
            }
            (regions, states) => {
                let $shape = Block::at_origin(regions, states);
                $body
            }
        }
    };
}

pub(super) use shaped;
