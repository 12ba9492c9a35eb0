//! The handle through which views read the state and send actions.

use std::ops::Deref;
use std::rc::Rc;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::action::Action;
use crate::state::State;

#[derive(Clone)]
pub struct Store {
    state: Rc<State>,
    pub dispatcher: UseReducerDispatcher<State>,
}

/// The properties of a view that needs nothing but the store.
#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
}

impl Store {
    pub fn new(handle: &UseReducerHandle<State>) -> Self {
        Self { state: Rc::new((**handle).clone()), dispatcher: handle.dispatcher() }
    }

    /// A listener that sends the action that `make` makes of the event.
    pub fn on<E: 'static>(&self, make: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |event| dispatcher.dispatch(make(event)))
    }

    /// A listener that always sends the same action.
    pub fn send<E: 'static>(&self, action: Action) -> Callback<E> {
        self.on(move |_| action.clone())
    }

    /// A listener for a menu, which passes on the chosen value.
    pub fn choose(&self, make: impl Fn(String) -> Action + 'static) -> Callback<Event> {
        self.on(move |event: Event| make(event.target_unchecked_into::<HtmlSelectElement>().value()))
    }
}

impl yew::html::ImplicitClone for Store {}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}
