//! A sort that can be stopped. The library's cannot, and takes seconds on millions of cycles.

use std::cmp::Ordering;

use super::Control;

/// This many items are left to the library's sort.
const FEW: usize = 2048;
/// The pivot is the median of this many.
const SAMPLES: usize = 31;

/// Quicksort on the current rayon pool. `None` if it was halted, with the items in some other order.
pub fn sort<T: Send>(
    items: &mut [T],
    order: &(impl Fn(&T, &T) -> Ordering + Sync),
    control: &Control,
) -> Option<()> {
    control.proceed()?;
    if items.len() <= FEW {
        items.sort_unstable_by(order);
        return Some(());
    }
    let mut samples: [usize; SAMPLES] = std::array::from_fn(|k| k * (items.len() / SAMPLES));
    samples.sort_unstable_by(|&a, &b| order(&items[a], &items[b]));
    items.swap(0, samples[SAMPLES / 2]);

    // Smaller items lie before `equal`, and larger ones from `larger` on. The pivot's equals lie
    // from `equal` up to `next`.
    let mut equal = 0;
    let mut next = 1;
    let mut larger = items.len();
    for step in 0..items.len() - 1 {
        control.proceed_at(step)?;
        match order(&items[next], &items[equal]) {
            Ordering::Less => {
                items.swap(next, equal);
                equal += 1;
                next += 1;
            }
            Ordering::Equal => next += 1,
            Ordering::Greater => {
                larger -= 1;
                items.swap(next, larger);
            }
        }
    }
    let (rest, large) = items.split_at_mut(larger);
    let (first, second) =
        rayon::join(|| sort(&mut rest[..equal], order, control), || sort(large, order, control));
    first.and(second)
}

#[test]
fn it_sorts_and_a_stop_loses_no_item() {
    for kinds in [1, 7, 100_003] {
        let shuffled: Vec<u64> = (0..20_000).map(|k| k * k * 7919 % kinds).collect();
        let mut expected = shuffled.clone();
        expected.sort_unstable();

        let mut items = shuffled.clone();
        assert_eq!(sort(&mut items, &u64::cmp, &Control::new()), Some(()));
        assert_eq!(items, expected);

        let mut items = shuffled;
        assert_eq!(sort(&mut items, &u64::cmp, &Control::stopping_at_look(100)), None);
        items.sort_unstable();
        assert_eq!(items, expected);
    }
}
