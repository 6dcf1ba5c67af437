use super::*;

const STYLES: [Style; 2] = [Style::Dark, Style::Light];

fn distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt()
}

fn closest_pair(colours: &[[f32; 3]]) -> f32 {
    let pairs =
        (0..colours.len()).flat_map(|k| colours[..k].iter().map(move |&other| distance(colours[k], other)));
    pairs.fold(f32::MAX, f32::min)
}

#[test]
fn no_verdict_looks_like_another_or_like_a_basin() {
    for style in STYLES {
        for palette in [Hues::Ember, Hues::Moss, Hues::Dusk] {
            let palette = Palette::new(style, Appearance { palette, ..Appearance::default() });
            let verdicts = palette.classes.map(Colour::channels);
            assert!(closest_pair(&verdicts) > 45.0, "{style:?}");
            for basin in palette.ground.basins {
                assert!(
                    verdicts.iter().all(|&verdict| distance(verdict, basin.channels()) > 55.0),
                    "{basin:?}"
                );
            }
        }
    }
}

#[test]
fn a_period_never_looks_like_its_double() {
    for palette in STYLES.map(Palette::of) {
        let colour = |period| palette.period(period).channels();
        assert!(
            (1..=256).all(|period| period % 33 == 0 || distance(colour(period), colour(2 * period)) > 25.0)
        );
        assert!(closest_pair(&[1, 2, 4, 8, 16, 32].map(colour)) > 35.0);
    }
}

/// The projections of Viénot, Brettel and Mollon (1999), which leave red and green equal.
#[test]
fn the_safe_palette_stays_apart_without_red_or_without_green() {
    for (red, blue_shift) in [(0.11238, 0.00401), (0.29275, -0.02234)] {
        let seen = |colour: Colour| {
            let [r, g, b] = colour.channels().map(|x| (x / 255.0).powf(2.2));
            let yellow = red * r + (1.0 - red) * g;
            [yellow, yellow, (b + blue_shift * (r - g)).max(0.0)].map(|x| 255.0 * x.powf(1.0 / 2.2))
        };
        for style in STYLES {
            let palette = Palette::new(style, Appearance { palette: Hues::Safe, ..Appearance::default() });
            assert!(closest_pair(&palette.ground.basins.map(seen)) > 25.0, "{style:?}");
            assert!(closest_pair(&palette.periods.map(seen)) > 25.0, "{style:?}");
            let [accepted, pending] =
                [Layer::Boxes(Class::Accepted), Layer::Pending].map(|layer| seen(palette.layer(layer)));
            for &discard in &palette.classes[..Class::Split as usize] {
                assert!(closest_pair(&[seen(discard), accepted, pending]) > 55.0, "{discard:?}");
            }
        }
    }
}
