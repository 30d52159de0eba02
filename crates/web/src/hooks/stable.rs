use yew::prelude::*;

/// A callback that stays equal to itself, and calls the latest `callback`. A large component that
/// gets it is not rendered again just because its parent was.
#[hook]
pub fn use_stable<T>(callback: Option<Callback<T>>) -> Option<Callback<T>>
where
    T: 'static,
{
    let latest = use_mut_ref(Callback::noop);
    latest.replace(callback.clone().unwrap_or_default());
    let stable = use_memo((), move |()| {
        Callback::from(move |value| {
            let callback = latest.borrow().clone();
            callback.emit(value);
        })
    });
    callback.map(|_| (*stable).clone())
}
