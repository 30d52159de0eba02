//! Local storage, as the place of the [`Shelf`].

use gloo::utils::window;
use greibach_store::draft::{Draft, file};
use greibach_store::shelf::{Refusal, Shelf, Storage};

use super::script;

pub const SHELF: Shelf<Local> = Shelf(Local);

pub struct Local;

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

impl Storage for Local {
    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refusal> {
        storage().ok_or(Refusal::Blocked)?.set_item(key, value).map_err(|error| {
            let name = js_sys::Reflect::get(&error, &"name".into());
            let is_full = name.is_ok_and(|name| name == "QuotaExceededError");
            if is_full { Refusal::Full } else { Refusal::Blocked }
        })
    }

    fn remove(&self, key: &str) {
        storage().inspect(|storage| drop(storage.remove_item(key)));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = storage() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn fresh_id(&self) -> String {
        format!("{:x}", (js_sys::Math::random() * 2f64.powi(52)) as u64)
    }
}

pub fn save_to_file(drafts: &[Draft]) {
    script::download(&file::name(drafts), &file::write(drafts));
}
