//! The chart of size against lookup time, as SVG.

const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 460.0;
const SIZE_TICKS: [f64; 7] = [0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 40.0];
const TIME_TICKS: [f64; 7] = [0.03, 0.1, 0.2, 0.5, 1.0, 2.0, 3.0];

/// A contender's size and lookup time, both as ratios to `fst`'s.
pub struct Point {
    pub name: &'static str,
    pub size: f64,
    pub time: f64,
    pub is_ours: bool,
}

/// Where `value` lies between `from` and `to` on a logarithmic axis with these ticks.
fn place(value: f64, ticks: [f64; 7], from: f64, to: f64) -> f64 {
    from + (to - from) * (value / ticks[0]).ln() / (ticks[6] / ticks[0]).ln()
}

pub fn draw(points: &[Point]) -> String {
    let (left, right, top, bottom) = (80.0, WIDTH - 30.0, 50.0, HEIGHT - 60.0);
    let x = |size: f64| place(size, SIZE_TICKS, left, right);
    let y = |time: f64| place(time, TIME_TICKS, bottom, top);
    let text = |place: String, words: &str| format!("<text {place}>{words}</text>");
    let middle = r#"text-anchor="middle""#;
    let font = r#"font-family="sans-serif" font-size="13""#;
    let size = format!(r#"width="{WIDTH}" height="{HEIGHT}""#);
    let mut lines = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        text(
            format!(r#"x="{left}" y="28" font-size="16""#),
            "Size and lookup time over six word lists: lower left is better",
        ),
        text(
            format!(r#"x="{}" y="{}" {middle}"#, (left + right) / 2.0, HEIGHT - 16.0),
            "size, relative to fst",
        ),
        text(
            format!(r#"transform="translate(22 {}) rotate(-90)" {middle}"#, (top + bottom) / 2.0),
            "lookup time, relative to fst",
        ),
    ];
    for (size, time) in SIZE_TICKS.into_iter().zip(TIME_TICKS) {
        lines.push(format!(
            r##"<path d="M{:.1} {top}V{bottom}M{left} {:.1}H{right}" stroke="#e2e2e2"/>"##,
            x(size),
            y(time)
        ));
        lines.push(format!(
            r#"<text x="{:.1}" y="{}" text-anchor="middle">{size}×</text>"#,
            x(size),
            bottom + 20.0
        ));
        lines.push(format!(
            r#"<text x="{}" y="{:.1}" text-anchor="end">{time}×</text>"#,
            left - 8.0,
            y(time) + 4.0
        ));
    }
    for &Point { name, size, time, is_ours } in points {
        let (colour, owner) = if is_ours { ("#2166ac", "lexigraph ") } else { ("#555", "") };
        lines.push(format!(
            r#"<circle cx="{:.1}" cy="{:.1}" r="6" fill="{colour}"/>"#,
            x(size),
            y(time)
        ));
        lines.push(format!(
            r#"<text x="{:.1}" y="{:.1}" fill="{colour}">{owner}{name}</text>"#,
            x(size) + 10.0,
            y(time) + 4.0
        ));
    }
    lines.join("\n") + "\n</svg>\n"
}
