//! What Explore, Compare and the lessons share: the search on show, its controls and its common views.

pub mod action;
pub mod chart;
pub mod contrast;
pub mod controls;
pub mod drawing;
pub mod edit;
pub mod figure_settings;
pub mod formula;
pub mod guarantee;
pub mod hypergraph;
pub mod moves;
pub mod narration;
pub mod own_table;
pub mod parser_settings;
pub mod playback;
pub mod queue;
pub mod refusal;
pub mod requests;
pub mod state;
pub mod strategy;
pub mod tabs;
pub mod tags;
pub mod timeline;
pub mod transport;
pub mod tree;
