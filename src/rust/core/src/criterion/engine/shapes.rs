//! Copies of a loop for the commonest shapes of block, in which the compiler unrolls the planes.

/// Runs `body`, in which `shape` is the block, and a constant if it is a common one.
macro_rules! shaped {
    ($block:expr, |$shape:ident| $body:expr) => {
        shaped!($block, $shape, $body, states: 2 3 4 5 6)
    };
    ($block:expr, $shape:ident, $body:expr, states: $($states:literal)*) => {
        match ($block.first_state, $block.width) {
            $((0, $states) => {
                let $shape = Block::new(0, $states);
                $body
            })*
            (0, states) => {
                let $shape = Block::new(0, states);
                $body
            }
            _ => {
                let $shape = $block;
                $body
            }
        }
    };
}

pub(super) use shaped;
