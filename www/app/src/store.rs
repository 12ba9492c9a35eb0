//! The handle through which views read the state and send actions.

use std::ops::Deref;
use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlSelectElement};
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
    pub fn on<E: 'static, A: Into<Action>>(&self, make: impl Fn(E) -> A + 'static) -> Callback<E> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |event| dispatcher.dispatch(make(event).into()))
    }

    /// A listener that always sends the same action.
    pub fn send<E: 'static>(&self, action: impl Into<Action>) -> Callback<E> {
        let action: Action = action.into();
        self.on(move |_| action.clone())
    }

    /// A listener for a text box, which passes on its text.
    pub fn typing<A: Into<Action>>(&self, make: impl Fn(String) -> A + 'static) -> Callback<InputEvent> {
        self.on(move |event: InputEvent| make(event.target_unchecked_into::<HtmlInputElement>().value()))
    }

    /// A listener for a form, which keeps the browser from leaving the page.
    pub fn submit(&self, action: impl Into<Action>) -> Callback<SubmitEvent> {
        self.send(action).reform(|event: SubmitEvent| event.prevent_default())
    }

    /// A listener for a menu, which passes on the chosen value.
    pub fn choose<A: Into<Action>>(&self, make: impl Fn(String) -> A + 'static) -> Callback<Event> {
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
