use yew::prelude::*;

use super::Subject;

/// State that means something only for one `scope` of one grammar, such as the cell selected in one
/// word's table. Outside them it is the default.
#[hook]
pub fn use_scoped<S, T>(scope: S) -> (T, Callback<T>)
where
    S: PartialEq + Clone + 'static,
    T: Default + Clone + 'static,
{
    let scope = (use_context::<Subject>(), scope);
    let state = use_state(|| None::<((Option<Subject>, S), T)>);
    let value = state.as_ref().filter(|(of, _)| *of == scope).map(|(_, value)| value.clone());
    (
        value.unwrap_or_default(),
        Callback::from(move |value| state.set(Some((scope.clone(), value)))),
    )
}
