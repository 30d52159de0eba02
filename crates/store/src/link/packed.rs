//! `#v1.` and the state as JSON, in zlib, in URL-safe base64. The checksum of zlib finds damage.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::Value;

use super::{LinkError, MAX_BYTES};
use crate::State;

/// The fragment for a state, with its `#`.
pub fn encode(state: &State) -> Result<String, LinkError> {
    let json = |state| serde_json::to_value(state).map_err(|_| LinkError::Damaged);
    let json = without_defaults(json(state)?, &json(&State::default())?).to_string();
    if json.len() > MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    Ok(format!("#v1.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 6))))
}

/// Keeps links short. It also means that a default may never change.
fn without_defaults(value: Value, default: &Value) -> Value {
    let Value::Object(fields) = value else { return value };
    let changed = fields.into_iter().filter(|(key, field)| default.get(key) != Some(field));
    changed.map(|(key, field)| (key.clone(), without_defaults(field, &default[key]))).collect()
}

pub(super) fn decode(payload: &str) -> Result<State, LinkError> {
    // A link at the end of a sentence often takes the punctuation with it.
    let payload = payload.trim_end_matches(['.', ',', ';', ')', '=']);
    let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    let json =
        decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => LinkError::TooLarge,
                _ => LinkError::Damaged,
            }
        })?;
    str::from_utf8(&json)
        .ok()
        .and_then(|json| serde_json::from_str(json).ok())
        .ok_or(LinkError::Damaged)
}
