//! Cobham's construction: the fixed point of a morphism that erases is the image of one of a morphism that does not.
//!
//! A letter is *mortal* if repeating the morphism `h` erases it. Say that `k` rounds erase them all. The fixed point `w`
//! without its mortal letters is the fixed point of `h` without them. And `w = hᵏ(w)` is the image of that under `hᵏ`.

use super::Image;
use crate::stream::tree::Expression;
use rustc_hash::{FxHashMap, FxHashSet};

/// A longer image is not written out.
const LONGEST_IMAGE: usize = 1000;

/// The two morphisms that stand for one that erases. Each has an image for each of its rules.
pub struct WithoutErasure {
    /// It leaves out the mortal letters.
    pub growing: Vec<Vec<Expression>>,
    /// It brings them back.
    pub restoring: Vec<Vec<Expression>>,
}

/// None if nothing is mortal, or if the images of the letter of rule `start` stop growing.
pub fn without_erasure(rules: &[&Image], start: usize) -> Option<WithoutErasure> {
    let images: FxHashMap<_, _> = rules.iter().map(|rule| (rule.from.written(), &rule.to)).collect();
    let mut mortal = FxHashSet::default();
    let mut restoring = Vec::from_iter(rules.iter().map(|rule| vec![rule.from.clone()]));
    loop {
        let is_erased = |rule: &&&Image| rule.to.iter().all(|letter| mortal.contains(&letter.written()));
        let erased = FxHashSet::from_iter(rules.iter().filter(is_erased).map(|rule| rule.from.written()));
        if erased.len() == mortal.len() {
            break;
        }
        mortal = erased;
        for word in &mut restoring {
            let mut image = Vec::new();
            for letter in word.iter() {
                image.extend(images.get(&letter.written())?.iter().cloned());
                if image.len() > LONGEST_IMAGE {
                    return None;
                }
            }
            *word = image;
        }
    }
    let lasting =
        |rule: &&Image| rule.to.iter().filter(|letter| !mortal.contains(&letter.written())).cloned().collect();
    let mut growing: Vec<Vec<Expression>> = rules.iter().map(lasting).collect();
    if mortal.is_empty() || growing[start].len() < 2 {
        return None;
    }
    // Neither morphism ever meets a mortal letter, so any image that is not empty will do for it.
    for images in [&mut growing, &mut restoring] {
        let any = images[start].clone();
        images.iter_mut().filter(|image| image.is_empty()).for_each(|image| image.clone_from(&any));
    }
    Some(WithoutErasure { growing, restoring })
}
