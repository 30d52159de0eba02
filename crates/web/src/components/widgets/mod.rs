mod bar;
mod diagram;
mod figure;
mod icon;
mod menu;
mod rule_list;
mod select;
mod stepper;
pub mod typeset;

pub use bar::log_bar;
pub use diagram::{Diagram, Morph, badge};
pub use figure::figure;
pub use icon::{Icon, icon_button};
pub use menu::Menu;
pub use rule_list::RuleList;
pub use select::{checkbox, choices, select};
pub use stepper::Stepper;
