use wellspring_turtle::{Colouring, Frame, Path, Raster, Style, svg};

const FRAME: Frame = Frame { width: 100, height: 100, density: 1.0 };

fn style(angles: &[f64]) -> Style {
    let mut style = Style::default();
    (style.angles, style.colouring) = (angles.into(), Colouring::Plain);
    style
}

fn measured(style: &Style, elements: &[u8]) -> Path {
    let mut path = Path::new(style);
    path.measure(elements);
    path
}

fn end(style: &Style, elements: &[u8]) -> [f64; 2] {
    measured(style, elements).position(elements, elements.len())
}

fn reds(style: &Style, elements: &[u8]) -> Vec<u8> {
    let path = measured(style, elements);
    let mut raster = Raster::new(&path, style, FRAME);
    while !raster.draw(&path, elements) {}
    raster.rgba().into_iter().step_by(4).collect()
}

fn dragon(count: usize) -> Vec<u8> {
    (1..=count).map(|index| (index >> (index.trailing_zeros() + 1) & 1) as u8).collect()
}

#[test]
fn the_turtle_turns_first_and_left_is_positive() {
    assert_eq!(end(&style(&[90.0, -90.0]), &[0]), [0.0, -1.0]);
    assert_eq!(end(&style(&[90.0, -90.0]), &[0, 1, 3]), [1.0, 0.0]);
    let mut koch = style(&[0.0, 90.0]);
    koch.turn_only = vec![1];
    assert_eq!(end(&koch, &[0, 1, 1, 1, 0]), [1.0, 1.0]);
}

#[test]
fn the_ten_millionth_point_is_on_the_grid() {
    let elements = dragon(10_000_000);
    let (mut heading, mut position) = ([1i64, 0], [0i64, 0]);
    for element in &elements {
        heading = if *element == 0 { [heading[1], -heading[0]] } else { [-heading[1], heading[0]] };
        position = [position[0] + heading[0], position[1] + heading[1]];
    }
    assert_eq!(end(&style(&[90.0, -90.0]), &elements), position.map(|steps| steps as f64));
}

#[test]
fn an_angle_with_many_decimals_is_kept() {
    let (degrees, count) = (51.428_571f64, 1000);
    let expected: f64 = (1..=count).map(|step| (f64::from(step) * degrees).to_radians().cos()).sum();
    assert!((end(&style(&[degrees]), &vec![0; count as usize])[0] - expected).abs() < 1e-9);
}

#[test]
fn measuring_in_parts_changes_nothing() {
    let (style, elements) = (style(&[87.0, -87.0]), dragon(20_000));
    let mut path = Path::new(&style);
    for count in [100, 4096, 9000, 20_000, 8192, 5, 12_288, 20_000] {
        path.measure(&elements[..count]);
        assert_eq!(path.position(&elements, count), end(&style, &elements[..count]));
    }
}

#[test]
fn a_square_is_fitted_and_its_edges_are_smooth() {
    let mut style = style(&[90.0]);
    style.line_width = 3.0;
    let row = reds(&style, &[0; 4])[50 * 100..][..100].to_vec();
    assert_eq!(row[2..8], [255, 142, 29, 29, 142, 255]);
    assert_eq!(row[92..98], row[2..8]);
    assert!(row[8..92].iter().all(|red| *red == 255));
}

#[test]
fn any_numbers_are_survived() {
    for number in [f64::NAN, f64::INFINITY, -1e300, 1e-300, 0.0] {
        let mut style = style(&[number, 90.0]);
        (style.heading, style.line_width, style.camera.zoom, style.camera.x) = (number, number, number, number);
        assert_eq!(reds(&style, &dragon(5000)).len(), 100 * 100);
    }
    assert!(reds(&style(&[]), &[]).iter().all(|red| *red == 255));
}

#[test]
fn svg_has_the_same_points_and_keeps_its_title_as_text() {
    let style = style(&[90.0]);
    let text = svg(&measured(&style, &[0; 4]), &[0; 4], &style, FRAME, "</title><script>&\u{1}").unwrap();
    assert!(text.contains("d=\"M95.00 95.00 95.00 5.00 5.00 5.00 5.00 95.00 95.00 95.00\""), "{text}");
    assert!(text.contains("<title>&lt;/title&gt;&lt;script&gt;&amp; </title>"));
}

#[test]
fn dots_give_nearly_the_picture_that_segments_do() {
    for line_width in [1.0, 2.0, 3.0] {
        let mut style = style(&[90.0, 0.0]);
        (style.line_width, style.heading) = (line_width, 20.0);
        let square =
            |steps: usize| reds(&style, &Vec::from_iter((0..4 * steps).map(|index| u8::from(index % steps > 0))));
        for steps in [40, 100, 1000] {
            let worst = square(1).into_iter().zip(square(steps)).map(|(one, other)| one.abs_diff(other)).max();
            assert!(worst < Some(100) && square(steps).contains(&255), "{line_width} {steps}: {worst:?}");
        }
    }
}
