//! The sizes of covers as an SVG picture. It contains only numbers and fixed text, so nothing in it
//! needs escaping.

use crate::report::grouped;

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 420.0;
/// The edges of the plotted area, in pixels. The labels lie outside it.
const LEFT: f64 = 90.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 60.0;
const BOTTOM: f64 = HEIGHT - 60.0;

/// Plots `sizes`, which has the number of states for each ℓ, under a line at `minimal_states`.
pub fn cover_sizes(sizes: &[usize], minimal_states: usize) -> String {
    let last_length = (sizes.len() - 1).max(1);
    let state_step = round_step(minimal_states);
    let top_of_axis = (minimal_states + 1).next_multiple_of(state_step);
    let x = |length: usize| LEFT + (RIGHT - LEFT) * length as f64 / last_length as f64;
    let y = |states: usize| BOTTOM - (BOTTOM - TOP) * states as f64 / top_of_axis as f64;
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{words}</text>\n")
    };
    let horizontal_line =
        |y: f64, style: &str| format!("<path d=\"M{LEFT} {y:.1}H{RIGHT}\" {style}/>\n");

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <text x=\"{LEFT}\" y=\"30\" font-size=\"17\">\
         States of the minimal ℓ-cover automaton</text>\n"
    );
    for states in (0..=top_of_axis).step_by(state_step) {
        svg += &horizontal_line(y(states), "stroke=\"#ddd\"");
        svg += &text(LEFT - 8.0, y(states) + 4.0, "end", &grouped(states as u64));
    }
    for length in (0..=last_length).step_by(round_step(last_length)) {
        svg += &text(x(length), BOTTOM + 20.0, "middle", &grouped(length as u64));
    }
    svg += &text(
        (LEFT + RIGHT) / 2.0,
        HEIGHT - 16.0,
        "middle",
        "ℓ, the length up to which the automaton is right",
    );
    svg += &horizontal_line(y(minimal_states), "stroke=\"#b2182b\" stroke-dasharray=\"6 4\"");
    let legend = format!("minimal automaton: {}", grouped(minimal_states as u64));
    svg += &text(LEFT + 4.0, y(minimal_states) - 6.0, "start", &legend);

    // More points than pixels would only make the file large.
    let lengths =
        (0..sizes.len() - 1).step_by(sizes.len().div_ceil(WIDTH as usize)).chain([sizes.len() - 1]);
    let points: Vec<(f64, f64)> = lengths.map(|length| (x(length), y(sizes[length]))).collect();
    let line: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    svg += &format!(
        "<polyline points=\"{}\" fill=\"none\" stroke=\"#2166ac\" stroke-width=\"2\"/>\n",
        line.join(" ")
    );
    if points.len() <= 100 {
        svg.extend(points.iter().map(|(x, y)| {
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\" fill=\"#2166ac\"/>\n")
        }));
    }
    svg + "</svg>\n"
}

/// The distance between the marks of an axis that spans `range`. It is the smallest of 1, 2, 5, 10,
/// 20 and so on that needs fewer than eight marks.
fn round_step(range: usize) -> usize {
    let mut steps =
        (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.saturating_pow(power)));
    steps.find(|step| range / step < 8).unwrap_or(range)
}
