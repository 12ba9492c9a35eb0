//! Moves the step along while the search plays.

use gloo::timers::callback::Interval;
use js_sys::Date;
use yew::prelude::*;

use super::action::Move;
use crate::store::Store;

const FRAME_MILLISECONDS: u32 = 16;

#[hook]
pub fn use_playback(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    let speed = (store.playback.playing && store.search.current().is_some()).then(|| store.speed());
    use_effect_with(speed, move |&speed| {
        // The first pop is owed at once, so that the button is seen to work.
        let (mut last, mut owed) = (Date::now(), 1.0);
        let timer = speed.map(|speed| {
            Interval::new(FRAME_MILLISECONDS, move || {
                let now = Date::now();
                // A tab that was asleep does not catch up.
                owed += (now - last).clamp(0.0, 250.0) * f64::from(speed) / 1000.0;
                last = now;
                if owed >= 1.0 {
                    #[expect(
                        clippy::cast_possible_truncation,
                        clippy::cast_sign_loss,
                        reason = "it is small and positive"
                    )]
                    dispatcher.dispatch(Move::Tick(owed as usize).into());
                    owed = owed.fract();
                }
            })
        });
        move || drop(timer)
    });
}
