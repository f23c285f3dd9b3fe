//! How likely each symbol is. A model starts from fixed weights, and learns from the message as it is coded.

/// What a symbol gains in weight each time it is coded.
const GAIN: u16 = 4;
/// Past this total, all weights are halved. So no symbol becomes free, and a short message cannot stand for a huge
/// digest.
const MAX_TOTAL: u16 = 504;

/// The weights of up to `N` symbols.
#[derive(Clone, Copy)]
pub(super) struct Model<const N: usize> {
    weights: [u16; N],
    total: u16,
}

impl<const N: usize> Model<N> {
    /// A model in which only the first so many `symbols` can occur.
    pub const fn of(weights: [u16; N], symbols: usize) -> Self {
        let mut model = Self { weights: [0; N], total: 0 };
        // A `const fn` cannot have a `for` loop.
        let mut symbol = 0;
        while symbol < symbols {
            model.weights[symbol] = weights[symbol];
            model.total += weights[symbol];
            symbol += 1;
        }
        model
    }

    /// One model for each row of weights.
    pub const fn rows<const ROWS: usize>(weights: [[u16; N]; ROWS]) -> [Self; ROWS] {
        let mut models = [Self::of([0; N], 0); ROWS];
        let mut row = 0;
        while row < ROWS {
            models[row] = Self::of(weights[row], N);
            row += 1;
        }
        models
    }

    pub fn total(&self) -> u64 {
        self.total.into()
    }

    pub fn weight(&self, symbol: usize) -> u64 {
        self.weights[symbol].into()
    }

    /// The symbols divide `0..total` among them, in order and by weight. This is where the part of `symbol` starts.
    pub fn start(&self, symbol: usize) -> u64 {
        self.weights.iter().take(symbol).copied().map(u64::from).sum()
    }

    /// The symbol whose part holds `point`.
    pub fn symbol_at(&self, point: u64) -> usize {
        (1..N).take_while(|&symbol| self.start(symbol) <= point).count()
    }

    /// Makes `symbol` more likely.
    pub fn learn(&mut self, symbol: usize) {
        self.weights[symbol] += GAIN;
        self.total += GAIN;
        if self.total > MAX_TOTAL {
            self.halve();
        }
    }

    #[cold]
    fn halve(&mut self) {
        *self = Self::of(self.weights.map(|weight| weight.div_ceil(2)), N);
    }
}
