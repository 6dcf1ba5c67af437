//! The recursion tree, and the part of it that a screen can show.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::number::{Interval, Rect};
use crate::search::{Class, Verdict};

/// An index into one [`Tree`]. The root is 0, and a child comes after its parent.
pub type NodeId = u32;

/// The work inside a box that was handed on shows once the box is this many grains across.
const GRAINS_TO_OPEN: f64 = 16.0;

/// What a viewer can make out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    pub area: Rect,
    /// A box smaller than this, across and up, is a speck whose inside is not worth showing.
    pub grain: [f64; 2],
    pub curvature: Option<Curvature>,
}

/// How a view of 1/z or of the sphere differs from one of the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curvature {
    /// The grain at z is this plus |z|² times the lens's.
    pub offset: f64,
    /// A part of the area that is out of sight.
    pub hidden: Option<Rect>,
}

impl Lens {
    /// Sees every box.
    #[cfg(any(test, feature = "internals"))]
    pub const PERFECT: Self =
        Self { area: Rect { re: Interval::ENTIRE, im: Interval::ENTIRE }, grain: [0.0; 2], curvature: None };

    /// Whether it resolves all that `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        let is_alike = match (self.curvature, other.curvature) {
            (Some(own), Some(theirs)) => {
                own.offset == theirs.offset
                    && own
                        .hidden
                        .is_none_or(|hidden| theirs.hidden.is_some_and(|outer| hidden.is_within(&outer)))
            }
            (own, theirs) => own == theirs,
        };
        is_alike && self.area.hull(&other.area) == self.area && other.grain[0] >= self.grain[0]
    }

    /// A lens that sees so many times as far, and as finely.
    pub fn with_slack(&self, slack: f64) -> Self {
        let scaled = |rect: Rect, factor: f64| {
            let [re, im] =
                [rect.re, rect.im].map(|side| Interval::around(side.mid(), 0.5 * factor * side.width()));
            Rect { re, im }
        };
        let curvature = self
            .curvature
            .map(|own| Curvature { hidden: own.hidden.map(|hidden| scaled(hidden, slack.recip())), ..own });
        Self { area: scaled(self.area, slack), grain: self.grain.map(|side| side / slack), curvature }
    }

    /// Whether the box is in view, and more than a speck.
    pub fn resolves(&self, shadow: &Rect) -> bool {
        self.sees(shadow) && !self.is_speck(shadow)
    }

    fn sees(&self, shadow: &Rect) -> bool {
        let hidden = self.curvature.and_then(|curvature| curvature.hidden);
        self.area.intersect(shadow).is_some() && !hidden.is_some_and(|hidden| shadow.is_within(&hidden))
    }

    fn opens(&self, shadow: &Rect) -> bool {
        !Self { grain: self.grain.map(|side| GRAINS_TO_OPEN * side), ..*self }.is_speck(shadow)
    }

    pub(super) fn is_speck(&self, shadow: &Rect) -> bool {
        let factor = self
            .curvature
            .map_or(1.0, |curvature| curvature.offset + shadow.re.mig().powi(2) + shadow.im.mig().powi(2));
        shadow.re.hi() - shadow.re.lo() < factor * self.grain[0]
            && shadow.im.hi() - shadow.im.lo() < factor * self.grain[1]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Not evaluated yet, or not reported.
    Pending,
    /// `Class::Contracted` marks what a contraction cut away. `Class::Split` does not occur.
    Decided(Class),
    /// Subdivided further than was recorded. Nothing is claimed about it.
    SummedUp,
}

/// A rectangle to draw: a box, or a part that was cut away from one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub area: Rect,
    pub state: State,
    pub node: NodeId,
    pub level: u32,
    /// How many evaluated boxes it stands for.
    pub boxes: u32,
}

#[derive(Clone, Copy, Debug)]
struct TreeNode {
    shadow: Rect,
    parent: NodeId,
    first_child: NodeId,
    level: u32,
    verdict: Option<Verdict>,
    children: u8,
    /// Whether the children leave a part of the box uncovered.
    trimmed: bool,
}

#[derive(Clone, Debug)]
pub struct Tree {
    nodes: Vec<TreeNode>,
}

impl Tree {
    pub(super) fn new(root: Rect) -> Self {
        let mut tree = Self { nodes: Vec::new() };
        tree.push(root, 0, 0);
        tree
    }

    fn push(&mut self, shadow: Rect, parent: NodeId, level: u32) {
        let node =
            TreeNode { shadow, parent, first_child: 0, level, verdict: None, children: 0, trimmed: false };
        self.nodes.push(node);
    }

    /// Notes a pending node's verdict, and adds its children as pending nodes.
    pub(super) fn decide(&mut self, node: NodeId, verdict: Verdict, children: impl Iterator<Item = Rect>) {
        let first = self.nodes.len();
        let level = self.level(node) + 1;
        children.for_each(|child| self.push(child, node, level));
        let children = (self.nodes.len() - first) as u8;
        let decided = &mut self.nodes[node as usize];
        decided.verdict = Some(verdict);
        decided.first_child = first as NodeId;
        decided.children = children;
        self.nodes[node as usize].trimmed = children > 0 && !self.cut_away(node).is_empty();
    }

    /// How many nodes there are, evaluated or not.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> Range<NodeId> {
        0..self.nodes.len() as NodeId
    }

    pub fn shadow(&self, node: NodeId) -> Rect {
        self.nodes[node as usize].shadow
    }

    pub fn level(&self, node: NodeId) -> u32 {
        self.nodes[node as usize].level
    }

    /// None if the box was not evaluated.
    pub fn verdict(&self, node: NodeId) -> Option<Verdict> {
        self.nodes[node as usize].verdict
    }

    pub fn children(&self, node: NodeId) -> Range<NodeId> {
        let node = &self.nodes[node as usize];
        node.first_child..node.first_child + NodeId::from(node.children)
    }

    /// The node's children, unless it was handed on.
    pub(super) fn parts(&self, node: NodeId) -> Range<NodeId> {
        if self.verdict(node).is_some_and(Verdict::hands_on) { 0..0 } else { self.children(node) }
    }

    /// Whether the node lies below one that was handed on.
    pub fn is_hard(&self, mut node: NodeId) -> bool {
        while node != 0 {
            node = self.nodes[node as usize].parent;
            if self.parts(node).is_empty() {
                return true;
            }
        }
        false
    }

    /// Which child to take at each level to get from the root to `node`. Unlike a `NodeId`, it means
    /// the same in every recording of a search.
    pub(super) fn path(&self, mut node: NodeId) -> Vec<u8> {
        let mut path = Vec::new();
        while node != 0 {
            let parent = self.nodes[node as usize].parent;
            path.push((node - self.nodes[parent as usize].first_child) as u8);
            node = parent;
        }
        path.reverse();
        path
    }

    /// The part of a box that its children do not cover, which its step proved empty.
    fn cut_away(&self, node: NodeId) -> SmallVec<[Rect; 8]> {
        self.children(node).fold(smallvec![self.shadow(node)], |parts, child| {
            let mut rest = SmallVec::new();
            parts.iter().for_each(|part| subtract(part, &self.shadow(child), &mut rest));
            rest
        })
    }

    /// Descends through the nodes whose turn has `passed`. `summary` stands in for what lies below a
    /// speck or an unevaluated box.
    pub(super) fn pieces(
        &self,
        lens: &Lens,
        passed: impl Fn(NodeId) -> bool,
        summary: impl Fn(NodeId) -> State,
    ) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut stack = vec![0];
        while let Some(node) = stack.pop() {
            let TreeNode { shadow, verdict, children, trimmed, level, .. } = &self.nodes[node as usize];
            if !lens.sees(shadow) {
                continue;
            }
            let state = match verdict {
                _ if !passed(node) => State::Pending,
                Some(verdict) if *children == 0 || verdict.hands_on() && !lens.opens(shadow) => {
                    State::Decided(verdict.class())
                }
                Some(_) if !lens.is_speck(shadow) => {
                    if *trimmed {
                        let state = State::Decided(Class::Contracted);
                        let parts = self.cut_away(node).into_iter().filter(|part| lens.sees(part));
                        pieces.extend(parts.map(|area| Piece { area, state, node, level: *level, boxes: 0 }));
                    }
                    stack.extend(self.children(node).rev());
                    continue;
                }
                _ => summary(node),
            };
            pieces.push(Piece {
                area: *shadow,
                state,
                node,
                level: *level,
                boxes: u32::from(state != State::Pending),
            });
        }
        pieces
    }
}

/// Appends up to four rectangles that make up `whole` without `hole`.
fn subtract(whole: &Rect, hole: &Rect, rest: &mut SmallVec<[Rect; 8]>) {
    let overlaps = |a: Interval, b: Interval| b.lo() < a.hi() && a.lo() < b.hi() || a.is_within(b);
    let meet = overlaps(whole.re, hole.re) && overlaps(whole.im, hole.im);
    let common = if meet { whole.intersect(hole) } else { None };
    let Some(common) = common else { return rest.push(*whole) };
    let beside = |all: Interval, middle: Interval| {
        let sides = [(all.lo(), middle.lo()), (middle.hi(), all.hi())];
        sides.into_iter().filter(|(lo, hi)| lo < hi).map(|(lo, hi)| Interval::new(lo, hi))
    };
    rest.extend(beside(whole.re, common.re).map(|re| Rect { re, im: whole.im }));
    rest.extend(beside(whole.im, common.im).map(|im| Rect { re: common.re, im }));
}
