//! Lets any part of the page light places in the editor.

use std::ops::Range;

use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Pointing(pub Vec<Range<u32>>);

/// The context through which the places are set.
#[derive(Clone, PartialEq)]
pub struct Pointer(pub UseStateSetter<Pointing>);

/// Lights these places while the component is there.
#[hook]
pub fn use_pointing(places: Vec<Range<u32>>) {
    let pointer = use_context::<Pointer>();
    use_effect_with(places, move |places| {
        let point = move |places: &[_]| {
            pointer.iter().for_each(|pointer| pointer.0.set(Pointing(places.to_vec())))
        };
        point(places);
        move || point(&[])
    });
}
