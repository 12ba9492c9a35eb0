//! The scores of the items that end at one fencepost, laid out for SIMD: a strip for each state that has any.

const LANES: usize = 16;
const NONE: u32 = u32::MAX;

/// The scores for so many starts in a row. It fills one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block([f32; LANES]);

pub struct Strips {
    /// By column: the first block of its strip.
    places: Vec<u32>,
    /// Those that have a strip.
    columns: Vec<usize>,
    blocks: Vec<Block>,
    /// Of a strip, in blocks.
    length: usize,
}

/// A block that has scores.
#[derive(Clone, Copy)]
pub struct Filled {
    pub column: usize,
    pub items: u64,
    block: u32,
    /// Its place in its strip.
    offset: u32,
}

/// A step with a block as its left child, which only lacks its right child.
#[derive(Clone, Copy)]
pub struct Join {
    block: u32,
    offset: u32,
    target: Target,
}

/// The parent's column and the weight of a step.
#[derive(Clone, Copy)]
pub struct Target {
    parent: u32,
    weight: f32,
}

#[expect(clippy::cast_possible_truncation, reason = "the limits keep blocks and columns far below 2^32")]
fn small(index: usize) -> u32 {
    index as u32
}

#[expect(clippy::cast_possible_truncation, reason = "the forest allows for this rounding")]
fn single(score: f64) -> f32 {
    score as f32
}

impl Target {
    pub fn new(parent: usize, weight: f64) -> Self {
        Self { parent: small(parent), weight: single(weight) }
    }
}

impl Filled {
    pub fn join(self, target: Target) -> Join {
        Join { block: self.block, offset: self.offset, target }
    }
}

impl Strips {
    /// With room for as many strips as `like` has.
    pub fn new(end: usize, columns: usize, like: Option<&Self>) -> Self {
        let (length, strips) = (end.div_ceil(LANES), like.map_or(0, |like| like.columns.len()));
        let blocks = Vec::with_capacity(2 * strips * length);
        Self { places: vec![NONE; columns], columns: Vec::new(), blocks, length }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.places) + self.blocks.capacity() * size_of::<Block>()
    }

    pub fn score(&self, column: usize, start: usize) -> f64 {
        match self.places[column] {
            NONE => f64::NEG_INFINITY,
            place => self.blocks[place as usize + start / LANES].0[start % LANES].into(),
        }
    }

    pub fn raise(&mut self, column: usize, start: usize, score: f64) {
        let place = self.place(column);
        let best = &mut self.blocks[place + start / LANES].0[start % LANES];
        *best = single(score).max(*best);
    }

    #[inline]
    fn place(&mut self, column: usize) -> usize {
        match self.places[column] {
            NONE => self.add(column),
            place => place as usize,
        }
    }

    #[cold]
    fn add(&mut self, column: usize) -> usize {
        let place = self.blocks.len();
        self.places[column] = small(place);
        self.columns.push(column);
        self.blocks.resize(place + self.length, Block([f32::NEG_INFINITY; LANES]));
        place
    }

    pub fn filled(&self) -> impl Iterator<Item = Filled> {
        let count =
            |block: &Block| block.0.iter().map(|&score| u32::from(score > f32::NEG_INFINITY)).sum::<u32>();
        let places = self
            .columns
            .iter()
            .flat_map(|&column| (0..small(self.length)).map(move |offset| (column, offset)));
        let all = places.zip(&self.blocks).zip(0..);
        all.map(move |(((column, offset), scores), block)| Filled {
            column,
            items: count(scores).into(),
            block,
            offset,
        })
        .filter(|filled| filled.items > 0)
    }

    /// Completes the joins, whose blocks are in `lefts`, with a right child that has this score.
    pub fn extend(&mut self, lefts: &Self, joins: &[Join], right: f64) {
        extend(self, &lefts.blocks, joins, single(right));
    }
}

/// The inner loop of CKY. It is compiled to vector instructions, and the widest are chosen at run time.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn extend(strips: &mut Strips, lefts: &[Block], joins: &[Join], right: f32) {
    for &Join { block, offset, target } in joins {
        let (place, added) = (strips.place(target.parent as usize) + offset as usize, right + target.weight);
        let (Block(left), Block(best)) = (lefts[block as usize], &mut strips.blocks[place]);
        for (best, left) in best.iter_mut().zip(left) {
            // No score is above 0, so the best has the least bits. A comparison would become a slow masked store.
            *best = f32::from_bits(best.to_bits().min((left + added).to_bits()));
        }
    }
}
