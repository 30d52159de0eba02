//! Splits classes of items until the members of each look alike.
//!
//! Only the items that use one that moved are looked at again, and the largest part of a class never
//! moves (Hopcroft's rule). So a chain of n items costs about n, where n whole rounds would cost n².

use std::cmp::Reverse;
use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The class of each item, numbered in the order of their first members.
///
/// `look` describes an item by the classes of those that it uses, and may give up. `users` lists for
/// each item those that use it.
pub(crate) fn refine<Look: Hash + Eq>(
    users: &[impl AsRef<[u32]>],
    mut look: impl FnMut(usize, &[u32]) -> Option<Look>,
) -> Option<Vec<u32>> {
    let mut classes = vec![0; users.len()];
    let mut open: Vec<u32> = (0..users.len() as u32).collect();
    // A list of members may still hold some that have moved on.
    let (mut members, mut sizes) = (vec![open.clone()], vec![open.len()]);
    let mut is_open = vec![true; users.len()];
    while !open.is_empty() {
        let mut parts: IndexMap<_, Vec<u32>, FxBuildHasher> = IndexMap::default();
        for &item in &open {
            let class = classes[item as usize];
            if sizes[class as usize] > 1 {
                parts.entry((class, look(item as usize, &classes)?)).or_default().push(item);
            }
        }
        let mut parts: Vec<_> = parts.into_iter().map(|(key, part)| (key.0, part)).collect();
        parts.sort_by_key(|(class, part)| (*class, Reverse(part.len())));

        let mut moving = Vec::new();
        for parts in parts.chunk_by_mut(|a, b| a.0 == b.0) {
            let class = parts[0].0 as usize;
            // Those that were not looked at still look alike, and unlike all that were.
            let others = sizes[class] - parts.iter().map(|part| part.1.len()).sum::<usize>();
            if others < parts[0].1.len() {
                let old = std::mem::replace(&mut members[class], std::mem::take(&mut parts[0].1));
                let is_other = |&item: &u32| {
                    classes[item as usize] as usize == class && !is_open[item as usize]
                };
                parts[0].1 = old.into_iter().filter(is_other).collect();
            }
            moving.extend(parts.iter_mut().map(|part| std::mem::take(&mut part.1)));
        }

        open.drain(..).for_each(|item| is_open[item as usize] = false);
        for part in moving.into_iter().filter(|part| !part.is_empty()) {
            sizes[classes[part[0] as usize] as usize] -= part.len();
            for &item in &part {
                classes[item as usize] = sizes.len() as u32;
                let is_news = |&&user: &&u32| !std::mem::replace(&mut is_open[user as usize], true);
                open.extend(users[item as usize].as_ref().iter().filter(is_news));
            }
            sizes.push(part.len());
            members.push(part);
        }
    }

    let (mut numbers, mut unused) = (vec![None; sizes.len()], 0..);
    let number = |class: u32| {
        numbers[class as usize] = numbers[class as usize].or_else(|| unused.next());
        numbers[class as usize]
    };
    classes.into_iter().map(number).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each item has a colour, and uses the items of its list.
    fn refined(items: &[(u8, Vec<usize>)]) -> (Vec<u32>, usize) {
        let (mut users, mut looks) = (vec![Vec::new(); items.len()], 0);
        for (item, user) in items.iter().zip(0..) {
            item.1.iter().for_each(|&used| users[used].push(user));
        }
        let classes = refine(&users, |item, classes| {
            looks += 1;
            Some(look(&items[item], classes))
        });
        (classes.unwrap(), looks)
    }

    fn look((colour, used): &(u8, Vec<usize>), classes: &[u32]) -> (u8, Vec<u32>) {
        (*colour, used.iter().map(|&used| classes[used]).collect())
    }

    #[test]
    fn it_agrees_with_whole_rounds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..greibach_testing::cases(2000) {
            let count = random.usize(1..25);
            let item = |_| {
                (
                    random.u8(..6) / 5,
                    (0..random.u8(5..11) / 5).map(|_| random.usize(..count)).collect(),
                )
            };
            let items: Vec<_> = (0..count).map(item).collect();
            let expected = (0..count).fold(vec![0; count], |classes, _| {
                let mut seen = indexmap::IndexSet::<_, FxBuildHasher>::default();
                items.iter().map(|item| seen.insert_full(look(item, &classes)).0 as u32).collect()
            });
            assert_eq!(refined(&items).0, expected);
        }
    }

    #[test]
    fn a_chain_is_looked_at_twice() {
        let chain: Vec<_> =
            (0..1000).map(|at| (0, Vec::from_iter((at < 999).then_some(at + 1)))).collect();
        let (classes, looks) = refined(&chain);
        assert!(classes.into_iter().eq(0..1000) && looks <= 2000, "{looks}");
    }
}
