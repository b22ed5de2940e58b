//! What all of a run's points have seen, whichever stage or method asked for them.
//!
//! It [sees](Record::see) every pass, and follows up what stands out with passes of its own. It keeps a
//! bounded number of rays, summits and earlier estimates. From those it says what any plan would
//! [miss](Record::doubts), and changes a plan so that it [does not](Record::cover_summits).

use super::climb::Start;
use super::ends::Ends;
use super::explore;
use super::peaks::{Peaks, Sample};
use super::ray::Ray;
use super::sightings::{self, Sightings};
use super::survey::{self, Survey};
use super::verdict::{Doubt, Judgement};
use crate::error::Result;
use crate::integrate::pass::{Horizon, Keep, Pass, Source};
use crate::integrate::settings::Job;
use crate::measure::{Base, Periodiser, Plan, scores};
use crate::memory;
use crate::store::{Persist, Reader, Writer, damaged, persist};

/// The outputs that it follows, from the first.
const CHANNELS: usize = 32;
/// The most dimensions in which it climbs, and in which it has rays. A climb takes about 25 points for
/// each axis, and a ray's points are all held at once.
const MOST_DIM_TO_CLIMB: usize = 32;
const MOST_DIM_FOR_RAYS: usize = 4096;
/// Rays, scales and climbs take at most this part of the budget.
const PARTS_OF_BUDGET: u64 = 8;
/// So much of it is left to the search for jumps, and to an estimate that can still grow.
const SCARCE: u64 = 2048;
/// A plan has to put this many points into a layer, and a trial into a peak.
const HITS: f64 = 4.0;
/// With no tolerance, a plan has to reach what holds this share of the integral.
const GROSS: f64 = 1e-3;
/// The bounds on the share of an axis's points that goes to a peak, and to a ray.
const PEAK_SHARES: [f64; 2] = [0.25, 0.9];
const RAY_SHARES: [f64; 2] = [0.1, 0.5];

/// What its own pass is for.
#[derive(Clone, Copy, Default, PartialEq)]
enum Look {
    #[default]
    Rays,
    Even,
    Scales,
    Peaks,
}

#[derive(Clone, Copy, Default)]
struct Channel {
    /// The mean, the median and the outermost size of the first even points' values.
    size: f64,
    background: f64,
    top: f64,
    /// The latest estimate and its error, and how much a plan may miss.
    latest: [f64; 2],
    tolerable: f64,
    /// Of the estimates from points that no longer count, that which sets the highest bound from below.
    earlier: [f64; 2],
}

#[derive(Default)]
pub struct Record {
    channels: Vec<Channel>,
    /// The offsets of a point at which the integrand has its mean size.
    typical: Vec<f64>,
    /// Each output that has had a heavy value, with its sightings.
    sightings: Vec<(usize, Sightings)>,
    ends: Ends,
    peaks: Peaks,
    look: Look,
    /// The even points of methods' passes, and of its own with the scales apart.
    pub even: u64,
    explored: u64,
    has_scales: bool,
    /// The size of its next pass of even points.
    lacking: u64,
    /// Those that rays, scales and climbs have taken.
    evaluations: u64,
}

persist!(Channel { size, background, top, latest, tolerable, earlier });
persist!(Record {
    channels,
    typical,
    sightings,
    ends,
    peaks,
    look,
    even,
    explored,
    has_scales,
    lacking,
    evaluations
});

impl Persist for Look {
    fn put(&self, out: Writer) {
        out(*self as u64);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let looks = [Self::Rays, Self::Even, Self::Scales, Self::Peaks];
        looks.get(from.get::<usize>()?).copied().ok_or_else(|| damaged("an unknown probe"))
    }
}

/// The outputs that a run's record follows. The caller's lattice must be all that is evaluated, and a
/// probability's integrand hides nothing.
fn count_of_channels(job: &Job) -> usize {
    let is_kept = job.lattice.is_none()
        && job.unit.is_none()
        && job.shifts() > 1
        && (job.tunes || job.choices.probes);
    if is_kept { job.outputs.min(CHANNELS) } else { 0 }
}

/// The points that cover the scales, where it can climb from them.
fn count_of_scales(job: &Job) -> usize {
    if job.dim <= MOST_DIM_TO_CLIMB { explore::count_of_scales(job) } else { 0 }
}

impl Record {
    pub fn new(job: &Job) -> Result<Self> {
        let channels = count_of_channels(job);
        let typical = (0..).map(|axis| 0.3 + 0.2 * (0.618 * f64::from(axis)).fract());
        Ok(Self {
            channels: memory::filled(channels, Channel::default())?,
            typical: memory::collect(
                if job.dim <= MOST_DIM_FOR_RAYS { job.dim } else { 0 },
                typical,
            )?,
            peaks: Peaks::new(channels)?,
            ..Self::default()
        })
    }

    pub fn fits(&self, job: &Job, is_looking: bool) -> bool {
        let width = self.channels.len();
        let has_points = match self.look {
            Look::Rays => self.ends.pending() > 0,
            Look::Even => true,
            Look::Scales => count_of_scales(job) > 0,
            Look::Peaks => self.peaks.is_busy(),
        };
        width == count_of_channels(job)
            && self.typical.len() == if job.dim <= MOST_DIM_FOR_RAYS { job.dim } else { 0 }
            && self.typical.iter().all(|offset| offset.abs() <= 0.5)
            && self.ends.rays.iter().all(|ray| ray.fits(self.typical.len(), width))
            && self
                .sightings
                .iter()
                .all(|(output, seen)| *output < job.outputs && seen.fits(job.dim))
            && self.peaks.fits(job.dim, width)
            && [self.even, self.explored, self.evaluations].iter().all(|&count| count < 1 << 61)
            && (!is_looking || has_points && width > 0)
    }

    /// Whether it may ask for points. A plain run with no tolerance has no claim to check.
    pub fn may_look(&self, job: &Job) -> bool {
        !self.channels.is_empty() && (job.tunes || !job.is_exacting())
    }

    pub fn wants_rays(&self, job: &Job) -> bool {
        self.may_look(job) && job.choices.probes && !self.typical.is_empty() && !self.ends.has_begun
    }

    /// The evaluations that its rays, scales and climbs have taken.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Drops what those have found, and returns their number.
    pub fn forget(&mut self) -> u64 {
        (self.ends, self.peaks.summits, self.has_scales) = Default::default();
        self.peaks.give_up();
        std::mem::take(&mut self.evaluations)
    }

    /// It grows with each finding that a plan may have to cover.
    pub fn findings(&self) -> usize {
        self.peaks.summits.len()
    }

    pub fn sightings(&self, output: usize) -> &Sightings {
        static NONE: Sightings = Sightings::NONE;
        self.sightings.iter().find(|seen| seen.0 == output).map_or(&NONE, |seen| &seen.1)
    }

    fn sizes(&self) -> impl Iterator<Item = f64> + Clone {
        self.channels.iter().map(|channel| channel.size)
    }

    /// What a method's pass of so many points should keep for it. Even points are searched as a whole.
    pub fn keep(&self, job: &Job, points: u64, are_first_even: bool) -> Result<Keep> {
        match self.channels.len() {
            0 => Ok(Keep::Nothing),
            width if are_first_even && points <= explore::MOST => Keep::outputs(0..width),
            width if job.tunes && job.dim <= MOST_DIM_TO_CLIMB => Ok(Keep::tops(width, points)),
            _ => Ok(Keep::Nothing),
        }
    }

    pub fn horizons(&self, job: &Job) -> Result<Vec<Horizon>> {
        self.ends.horizons(job, self.sizes())
    }

    /// Sets up a pass of its own if it wants one, and returns whether it does. It makes up the even points
    /// only if the method's will be `uneven` from now on.
    pub fn begin(&mut self, job: &Job, spent: u64, uneven: bool) -> Result<bool> {
        if !self.may_look(job) {
            return Ok(false);
        }
        if self.wants_rays(job) {
            self.ends.begin(job)?;
        }
        let (room, scarce) = (job.room(spent), if job.is_frugal() { 0 } else { SCARCE });
        let allowance = (job.goal.budget.saturating_sub(scarce) / PARTS_OF_BUDGET)
            .saturating_sub(self.evaluations)
            .min(room) as usize;
        let scales = if self.has_scales { 0 } else { count_of_scales(job) };
        self.lacking = explore::wanted(job).saturating_sub(self.even + self.explored);
        self.look = if (1..=allowance).contains(&self.ends.pending()) {
            Look::Rays
        } else if self.peaks.is_busy() && self.peaks.points(job.dim)?.len() / job.dim <= allowance {
            Look::Peaks
        } else if (1..=allowance).contains(&scales) {
            Look::Scales
        } else if uneven && (1..room / 2).contains(&self.lacking.min(explore::MOST)) {
            Look::Even
        } else {
            return Ok(false);
        };
        Ok(true)
    }

    pub fn pass(&self, job: &Job) -> Result<Pass> {
        let keep = Keep::outputs(0..self.channels.len())?;
        let offsets = match self.look {
            Look::Even => return explore::even(job, self.explored, self.lacking, keep),
            Look::Rays => self.ends.points(&self.typical)?,
            Look::Scales => explore::scales(job)?,
            Look::Peaks => {
                let mut points = self.peaks.points(job.dim)?;
                points.iter_mut().for_each(|score| *score = scores::offset(*score));
                points
            }
        };
        let count = (offsets.len() / job.dim) as u64;
        Pass::new(job, &Plan::plain(Periodiser::None), Source::Points { offsets }, count, keep)
    }

    /// Takes the values of its own pass.
    pub fn take(&mut self, job: &Job, pass: &Pass, rows: &[f64]) -> Result<()> {
        match self.look {
            Look::Rays => self.ends.take(rows, self.channels.iter().map(|channel| channel.size))?,
            Look::Peaks => self.ends.add(self.peaks.take(job.domain, job.dim, rows)?)?,
            Look::Scales | Look::Even => self.survey(job, pass, rows)?,
        }
        // A cliff that even points have met is in their spread already.
        let channels = &self.channels;
        let is_met = |row: &[f64]| {
            row.iter().zip(channels).all(|(value, channel)| value.abs() <= 2.0 * channel.top)
        };
        if let Some(summit) = self.peaks.summits.last_mut().filter(|summit| is_met(&summit.row)) {
            summit.leeway = 1.0;
        }
        match self.look {
            Look::Even => self.explored += pass.points(),
            _ => self.evaluations += pass.points(),
        }
        self.has_scales |= self.look == Look::Scales;
        Ok(())
    }

    /// Takes what a method's pass has kept.
    pub fn see(&mut self, job: &Job, pass: &Pass, kept: &[f64]) -> Result<()> {
        match &pass.keep {
            Keep::Values { .. } if pass.tallies => return self.survey(job, pass, kept),
            Keep::Values { routes, channels } => {
                for route in routes {
                    let Survey { top, stands_out, size, .. } =
                        Survey::new(kept, route.channel, *channels);
                    self.notice(job, pass, stands_out.then_some(top as u64), route.output)?;
                    if route.channel == 0 {
                        self.sight(job, pass, route.output, kept.iter().step_by(*channels), size)?;
                    }
                }
            }
            Keep::Tops { channels } => {
                for channel in 0..*channels {
                    let tops = kept[channel..].iter().step_by(*channels).copied();
                    let place =
                        |shift: usize| pass.place_of_top(shift, kept[shift * channels + channel]);
                    self.notice(job, pass, survey::outlier(tops).map(place), channel)?;
                }
            }
            Keep::Nothing => {}
        }
        Ok(())
    }

    /// Keeps the largest of an output's values, whose mean size is `mean`, once any has been heavy.
    fn sight<'a>(
        &mut self,
        job: &Job,
        pass: &Pass,
        output: usize,
        values: impl Iterator<Item = &'a f64> + Clone,
        mean: f64,
    ) -> Result<()> {
        let is_heavy = !self.sightings(output).is_empty()
            || values.clone().any(|value| value.abs() > sightings::HEAVY * mean);
        let has_density = !pass.periodiser.is_weighted()
            && (!pass.is_given() || job.domain.base() == Base::Normal);
        if !is_heavy
            || !has_density
            || matches!(pass.source, Source::Stars { .. })
            || job.dim > sightings::MOST_DIM
        {
            return Ok(());
        }
        if self.sightings.iter().all(|seen| seen.0 != output) {
            self.sightings.truncate(CHANNELS - 1);
            memory::reserve(&mut self.sightings, 1)?;
            self.sightings.push((output, Sightings::default()));
        }
        let seen =
            &mut self.sightings.iter_mut().find(|seen| seen.0 == output).expect("it was added").1;
        let (count, even) = (pass.points() as f64, (self.even + self.explored) as f64);
        let mut sizes = memory::collect(
            pass.points() as usize,
            values.map(|value| value.abs().max(0.0)).zip(0u64..),
        )?;
        if !pass.is_given() {
            seen.dilute(&pass.map, count);
            let most = sightings::FROM_PASS.min(sizes.len() - 1);
            sizes.select_nth_unstable_by(most, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            sizes.truncate(most);
        }
        for (size, place) in sizes.into_iter().filter(|size| size.0 > 0.0) {
            let (offsets, weights) = pass.locate(job.dim, place, 1)?;
            let density = if pass.is_given() {
                explore::density_of_scales(&offsets)
            } else {
                1.0 / weights[0]
            };
            seen.add(offsets, size / weights[0], even + count * density)?;
        }
        Ok(())
    }

    fn notice(&mut self, job: &Job, pass: &Pass, place: Option<u64>, channel: usize) -> Result<()> {
        let Some((place, &ground)) = place.zip(self.peaks.grounds.get(channel)) else {
            return Ok(());
        };
        self.climb_from(
            job,
            Start { scores: pass.locate(job.dim, place, 1)?.0, channel, ground, crossed: false },
        )
    }

    /// Takes a point that stands out, with its offsets in the place of its scores.
    pub fn climb_from(&mut self, job: &Job, mut start: Start) -> Result<()> {
        let channel = self.channels.get(start.channel).filter(|_| job.dim <= MOST_DIM_TO_CLIMB);
        let Some(&Channel { size, .. }) = channel else { return Ok(()) };
        if self.ends.garble(&start.scores, start.channel, size)? {
            return Ok(());
        }
        scores::from_offsets(&mut start.scores);
        self.peaks.notice(start)
    }

    /// Takes points that no map has moved.
    fn survey(&mut self, job: &Job, pass: &Pass, rows: &[f64]) -> Result<()> {
        let (width, count) = (self.channels.len(), pass.points());
        let are_even = !pass.is_given();
        let (is_first, mut searched) =
            (are_even && !self.ends.has_begun, memory::with_capacity(width)?);
        for index in 0..width {
            let (survey, channel) = (Survey::new(rows, index, width), &mut self.channels[index]);
            if is_first {
                (channel.size, channel.background) = (survey.size, survey.median.abs());
                channel.top = rows[survey.top * width + index].abs();
                self.peaks.grounds[index] =
                    if pass.periodiser.is_weighted() { 0.0 } else { survey.ground };
            }
            if is_first && index == 0 && !self.typical.is_empty() && survey.size > 0.0 {
                self.typical = pass.locate(job.dim, survey.typical as u64, 1)?.0;
            }
            let size = if are_even { survey.size } else { channel.size };
            if survey.stands_out || !are_even && survey.size > 0.0 {
                self.notice(job, pass, Some(survey.top as u64), index)?;
                searched.push(index);
                self.sight(job, pass, index, rows[index..].iter().step_by(width), size)?;
            }
        }
        if searched.is_empty() || job.dim > MOST_DIM_TO_CLIMB {
            return Ok(());
        }
        let ((mut points, weights), mut rows) =
            (pass.locate(job.dim, 0, count as usize)?, memory::copy(rows)?);
        for (row, weight) in rows.chunks_mut(width).zip(weights) {
            row.iter_mut().for_each(|value| *value /= weight);
        }
        scores::from_offsets(&mut points);
        self.peaks.search(Sample { scores: points, rows, channels: searched }, job.dim)
    }

    /// Takes an output's latest judgement, and how far an accident may have moved that.
    pub fn note(&mut self, job: &Job, output: usize, judgement: &Judgement, accident: f64) {
        let (Some(channel), volume) = (self.channels.get_mut(output), job.domain.volume().abs())
        else {
            return;
        };
        let size = judgement
            .value
            .abs()
            .max(self.peaks.summits.iter().map(|summit| summit.masses[output]).sum());
        channel.latest = [judgement.value, judgement.error + accident];
        channel.tolerable = match job.is_exacting() {
            true => GROSS * size.max(judgement.mass),
            false => 0.5 * job.allowed(size * volume) / volume,
        };
    }

    /// The points behind the latest estimates will count no longer.
    pub fn retire(&mut self) {
        self.channels.iter_mut().for_each(|channel| channel.bound_by(channel.latest));
    }

    /// For each output that it follows, what peaks and layers so many points of a plan may have missed, if a
    /// region that expects `missed` of them can escape.
    pub fn doubts(&self, plan: &Plan, points: f64, missed: f64) -> Result<Vec<Doubt>> {
        let has_ends = self.ends.has_begun && self.ends.pending() == 0;
        let doubts = self.channels.iter().map(|channel| Doubt {
            earlier: channel.earlier,
            has_ends,
            ..Doubt::default()
        });
        let mut doubts = memory::collect(self.channels.len(), doubts)?;
        for summit in &self.peaks.summits {
            let share = summit.missed(plan, points);
            doubts
                .iter_mut()
                .zip(&summit.masses)
                .for_each(|(doubt, mass)| doubt.hide(share * mass));
        }
        let is_mapped = |ray: &Ray| plan.map.get(ray.legs[0].axis).is_some();
        for ray in self.ends.rays.iter().filter(|ray| !ray.is_smooth || is_mapped(ray)) {
            for (output, (doubt, size)) in doubts.iter_mut().zip(self.sizes()).enumerate() {
                let profile = ray.profile(output, size)?;
                doubt.hide(ray.hidden(&profile, plan, missed / points)?);
                doubt.has_pole |= ray.legs[0].anchor != 0.0 && profile.hidden(1.0) > 0.0;
                doubt.exclude(profile.beyond());
            }
        }
        Ok(doubts)
    }

    /// Changes a plan so that the points that it will `need` miss no peak that matters. Its `trial` must not
    /// miss one beside other parts either, or it would forecast no error from it.
    ///
    /// A round that `learns` gets only those that a background masks. It finds the others by their tails, and
    /// at their full width, which for a tilted peak is more than its profiles show.
    pub fn cover_summits(
        &self,
        plan: &mut Plan,
        [need, trial]: [u64; 2],
        learns: bool,
    ) -> Result<()> {
        let summits = &self.peaks.summits;
        for summit in summits {
            let (missed, is_untried) =
                (summit.missed(plan, need as f64), trial as f64 * summit.chance(plan) < HITS);
            for (output, (channel, &mass)) in self.channels.iter().zip(&summit.masses).enumerate() {
                let all: f64 = summits.iter().map(|other| other.masses[output]).sum();
                let is_hidden = is_untried && channel.background + all > (1.0 + GROSS) * mass;
                let share = if is_hidden { missed.max(1.0) } else { missed };
                if share * mass > channel.tolerable
                    && (!learns || channel.background > GROSS * mass)
                {
                    let whole = channel.background + if plan.map.is_uniform() { mass } else { all };
                    summit.cover((mass / whole).clamp(PEAK_SHARES[0], PEAK_SHARES[1]), plan)?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// The same for layers, tails and poles.
    pub fn cover_rays(&self, plan: &mut Plan, points: u64) -> Result<()> {
        for ray in self.ends.rays.iter().filter(|ray| !ray.oblique && !ray.is_smooth) {
            for (output, channel) in self.channels.iter().enumerate() {
                let profile = ray.profile(output, channel.size)?;
                let hidden = ray.hidden(&profile, plan, HITS / points as f64)?;
                if hidden > channel.tolerable.max(profile.beyond().0) {
                    let share = 1.0 / (1.0 + channel.size / profile.hidden(1.0));
                    ray.cover(&profile, share.clamp(RAY_SHARES[0], RAY_SHARES[1]), plan)?;
                }
            }
        }
        Ok(())
    }
}

impl Channel {
    /// An estimate is far likelier to have missed a part than to have made one up, so it is trusted only
    /// from below, and only by twice its error.
    fn bound_by(&mut self, [value, error]: [f64; 2]) {
        if value.abs() - 2.0 * error > self.earlier[0].abs() - self.earlier[1] {
            self.earlier = [value, 2.0 * error];
        }
    }
}
