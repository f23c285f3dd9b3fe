//! A grid over the field that hands out each sensor once, to the first that comes within radio range.

use crate::readings::layout::{Layout, squared_distance};
use crate::{Error, Result};

/// The most that sensors × radio neighbours per sensor may be.
pub const MAX_LINKS: f64 = 500e6;

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub sensor: u32,
    pub at: [f32; 2],
}

/// Where the entries of one square of the grid lie. Claiming one moves the end down.
#[derive(Clone, Copy, Default)]
struct Cell {
    start: u32,
    end: u32,
}

/// The sensors that no one has claimed yet.
pub(super) struct Unclaimed {
    range: f32,
    cell_side: f32,
    columns: usize,
    rows: usize,
    cells: Vec<Cell>,
    entries: Vec<Entry>,
}

impl Unclaimed {
    /// Indexes the sensors for which `present` holds.
    pub fn new(layout: &Layout, range: f64, present: impl Fn(u32) -> bool) -> Result<Self> {
        let [width, height] = layout.size;
        let n = layout.points.len() as f32;
        // Cells are a hair wider than the range, against rounding, and never far outnumber the sensors.
        let cell_side = (range as f32 * 1.001).max((width * height / n).sqrt()).max(width.max(height) / n);
        let (columns, rows) = ((width / cell_side) as usize + 1, (height / cell_side) as usize + 1);
        let cells = vec![Cell::default(); columns * rows];
        let mut grid = Self { range: range as f32, cell_side, columns, rows, cells, entries: Vec::new() };

        // A counting sort: count each cell's sensors in its `end`, give it so much room, and then fill that.
        let sensors = || (0..).zip(&layout.points).filter(|&(sensor, _)| present(sensor));
        for (_, &at) in sensors() {
            let cell = grid.cell_of(at);
            grid.cells[cell].end += 1;
        }
        grid.refuse_crowds(range, n.into())?;
        let mut start = 0;
        for cell in &mut grid.cells {
            let size = cell.end;
            *cell = Cell { start, end: start };
            start += size;
        }
        grid.entries.resize(start as usize, Entry::default());
        for (sensor, &at) in sensors() {
            let cell = grid.cell_of(at);
            grid.entries[grid.cells[cell].end as usize] = Entry { sensor, at };
            grid.cells[cell].end += 1;
        }
        Ok(grid)
    }

    /// A radio's disc covers about π cells, so the cells' sizes tell the number of neighbours.
    fn refuse_crowds(&self, range: f64, n: f64) -> Result<()> {
        let pairs: f64 = self.cells.iter().map(|cell| f64::from(cell.end).powi(2)).sum();
        let neighbours = (std::f64::consts::PI * pairs / n).min(n);
        let most = MAX_LINKS / n;
        if neighbours > most {
            let (neighbours, most) = (neighbours as u64, most as u64);
            return Err(Error::Input(format!(
                "A radio range of {range} gives each sensor about {neighbours} neighbours, \
                 but the limit for {n} sensors is {most}. Shorten the range or use fewer sensors."
            )));
        }
        Ok(())
    }

    fn column_and_row(&self, [x, y]: [f32; 2]) -> (usize, usize) {
        (((x / self.cell_side) as usize).min(self.columns - 1), ((y / self.cell_side) as usize).min(self.rows - 1))
    }

    fn cell_of(&self, at: [f32; 2]) -> usize {
        let (column, row) = self.column_and_row(at);
        row * self.columns + column
    }

    /// Moves every sensor within range of `centre` to `claimed`.
    pub fn claim_around(&mut self, centre: [f32; 2], claimed: &mut Vec<Entry>) {
        let (column, row) = self.column_and_row(centre);
        let (west, east) = (column.saturating_sub(1), (column + 1).min(self.columns - 1));
        let squared_range = self.range * self.range;
        for row in row.saturating_sub(1)..(row + 2).min(self.rows) {
            for Cell { start, end } in &mut self.cells[row * self.columns + west..=row * self.columns + east] {
                for at in (*start as usize..*end as usize).rev() {
                    if squared_distance(self.entries[at].at, centre) <= squared_range {
                        claimed.push(self.entries[at]);
                        *end -= 1;
                        self.entries[at] = self.entries[*end as usize];
                    }
                }
            }
        }
    }
}
