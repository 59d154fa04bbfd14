//! Where a frame or a floating table lies. ECMA-376 Part 1, 17.3.1 and 17.4

use ms_doc::Twips;
use ms_doc::sprm::{
    Dcs, DropCap, FrameWrap, HorizontalAnchor, PositionCodeOperand, Property, VerticalAnchor,
    WHeightAbs,
};

use crate::docx::xml::{Tag, Xml, nth};

/// The place of a frame or table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    pub horizontal_anchor: Option<HorizontalAnchor>,
    pub vertical_anchor: Option<VerticalAnchor>,
    /// Twips plus 1, or an alignment as a multiple of -4.
    pub x: Option<i16>,
    pub y: Option<i16>,
}

impl Position {
    pub fn anchor(&mut self, code: PositionCodeOperand) {
        self.horizontal_anchor = Some(code.horizontal).filter(|&it| it != HorizontalAnchor::None);
        self.vertical_anchor = Some(code.vertical).filter(|&it| it != VerticalAnchor::None);
    }

    /// Whether it is anywhere but where the text would put it.
    pub fn floats(self) -> bool {
        self.x.is_some_and(|x| x != 0)
            || self.y.is_some_and(|y| y != 0)
            || self.horizontal_anchor.is_some_and(|it| it != HorizontalAnchor::Column)
            || self.vertical_anchor.is_some_and(|it| it != VerticalAnchor::Margin)
    }

    /// Adds the attributes, whose `names` are those of the anchors, the alignments and the
    /// offsets, each across and then down.
    pub fn write<'x>(self, tag: Tag<'x>, names: [&'static str; 6]) -> Tag<'x> {
        let split = |value: Option<i16>, alignments| {
            let value = i32::from(value.unwrap_or(0));
            let alignment = nth(alignments, -value / 4).filter(|_| value <= 0 && value % 4 == 0);
            (alignment, alignment.is_none().then_some(value - 1))
        };
        let (across, x) = split(self.x, "left center right inside outside");
        let (down, y) = split(self.y, "inline top center bottom inside outside");
        // With no place down the page it stays where the text puts it, whatever its anchor.
        let is_in_line = self.y.is_none_or(|y| y == 0);
        let vertical = if is_in_line { Some(VerticalAnchor::Text) } else { self.vertical_anchor };
        tag.attr(names[0], nth("text margin page", self.horizontal_anchor.map_or(0, u8::from)))
            .attr(names[1], nth("margin page text", vertical.map_or(0, u8::from)))
            .attr(names[2], across.filter(|_| self.x.is_some_and(|x| x != 0)))
            .attr(names[3], down.filter(|_| !is_in_line))
            .attr(names[4], x)
            .attr(names[5], y)
    }
}

/// What makes a paragraph a frame or a dropped capital.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    position: Position,
    width: Option<Twips>,
    height: Option<WHeightAbs>,
    wrap: Option<FrameWrap>,
    drop_cap: Option<Dcs>,
    space_beside: Option<Twips>,
    space_above: Option<Twips>,
    is_locked: Option<bool>,
}

impl Frame {
    pub fn apply(&mut self, property: &Property<'_>) {
        match *property {
            Property::PPc(code) => self.position.anchor(code),
            Property::PDxaAbs(x) => self.position.x = Some(x),
            Property::PDyaAbs(y) => self.position.y = Some(y),
            Property::PDxaWidth(width) => self.width = Some(width),
            Property::PWHeightAbs(height) => self.height = Some(height),
            Property::PWr(wrap) => self.wrap = Some(wrap),
            Property::PDcs(drop_cap) => self.drop_cap = Some(drop_cap),
            Property::PDxaFromText(space) => self.space_beside = Some(space),
            Property::PDyaFromText(space) => self.space_above = Some(space),
            Property::PFLocked(on) => self.is_locked = Some(on),
            _ => {}
        }
    }

    /// This frame, completed from that of a style.
    pub fn over(self, base: Self) -> Self {
        let (own, other) = (self.position, base.position);
        Self {
            position: Position {
                horizontal_anchor: own.horizontal_anchor.or(other.horizontal_anchor),
                vertical_anchor: own.vertical_anchor.or(other.vertical_anchor),
                x: own.x.or(other.x),
                y: own.y.or(other.y),
            },
            width: self.width.or(base.width),
            height: self.height.or(base.height),
            wrap: self.wrap.or(base.wrap),
            drop_cap: self.drop_cap.or(base.drop_cap),
            space_beside: self.space_beside.or(base.space_beside),
            space_above: self.space_above.or(base.space_above),
            is_locked: self.is_locked.or(base.is_locked),
        }
    }

    fn exists(self) -> bool {
        self.position.floats()
            || self.width.is_some_and(|width| width.0 > 0)
            || self.height.is_some_and(|it| it.height.0 > 0)
            || self.wrap.is_some_and(|wrap| wrap != FrameWrap::Auto)
            || self.drop_cap.is_some_and(|it| it.kind != DropCap::None)
    }

    /// Writes `w:framePr` whole, if this changes the frame of the style.
    pub fn write(self, xml: &mut Xml, base: Self) {
        let frame = self.over(base);
        if frame == base || !frame.exists() && !base.exists() {
            return;
        }
        let size = |size: Twips| size.0.max(0);
        let drop_cap = frame.drop_cap.filter(|it| it.kind != DropCap::None);
        let height = frame.height.filter(|it| it.height.0 > 0);
        let wraps = "auto notBeside around none tight through";
        let tag = xml
            .tag("w:framePr")
            .attr("w:dropCap", drop_cap.map(|it| nth("none drop margin", u8::from(it.kind))))
            .attr("w:lines", drop_cap.map(|it| it.lines.clamp(1, 10)))
            .attr("w:w", frame.width.map(size).filter(|&width| width > 0))
            .attr("w:h", height.map(|it| it.height))
            .attr("w:hRule", height.map(|it| if it.minimum { "atLeast" } else { "exact" }))
            .attr("w:hSpace", frame.space_beside.map(size))
            .attr("w:vSpace", frame.space_above.map(size))
            .attr("w:wrap", nth(wraps, frame.wrap.map_or(0, u8::from)))
            .attr("w:anchorLock", frame.is_locked);
        let names = ["w:hAnchor", "w:vAnchor", "w:xAlign", "w:yAlign", "w:x", "w:y"];
        if frame.exists() {
            frame.position.write(tag, names);
        } else {
            // This is how Word takes a paragraph out of its style's frame.
            let tag = tag.attr("w:hAnchor", "text").attr("w:vAnchor", "margin");
            tag.attr("w:xAlign", "left").attr("w:yAlign", "inline");
        }
    }
}
