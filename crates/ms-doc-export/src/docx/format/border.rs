//! Borders and shading, which all kinds of formatting share.

use ms_doc::sprm::{Brc, BrcType, Color, Ipat, Shd};

use crate::docx::xml::{Xml, nth};

/// `ST_Border` by `BrcType`.
const LINES: &str = "none single thick double - single dotted dashed dotDash dotDotDash triple
    thinThickSmallGap thickThinSmallGap thinThickThinSmallGap thinThickMediumGap thickThinMediumGap
    thinThickThinMediumGap thinThickLargeGap thickThinLargeGap thinThickThinLargeGap wave doubleWave
    dashSmallGap dashDotStroked threeDEmboss threeDEngrave outset inset";

const FIRST_PICTURE: u8 = 0x40;
/// The same, from [`FIRST_PICTURE`] on.
const PICTURES: &str = "apples archedScallops babyPacifier babyRattle balloons3Colors
    balloonsHotAir basicBlackDashes basicBlackDots basicBlackSquares basicThinLines basicWhiteDashes
    basicWhiteDots basicWhiteSquares basicWideInline basicWideMidline basicWideOutline bats birds
    birdsFlight cabins cakeSlice candyCorn celticKnotwork certificateBanner chainLink
    champagneBottle checkedBarBlack checkedBarColor checkered christmasTree circlesLines
    circlesRectangles classicalWave clocks compass confetti confettiGrays confettiOutline
    confettiStreamers confettiWhite cornerTriangles couponCutoutDashes couponCutoutDots crazyMaze
    creaturesButterfly creaturesFish creaturesInsects creaturesLadyBug crossStitch cup decoArch
    decoArchColor decoBlocks diamondsGray doubleD doubleDiamonds earth1 earth2 eclipsingSquares1
    eclipsingSquares2 eggsBlack fans film firecrackers flowersBlockPrint flowersDaisies
    flowersModern1 flowersModern2 flowersPansy flowersRedRose flowersRoses flowersTeacup flowersTiny
    gems gingerbreadMan gradient handmade1 handmade2 heartBalloon heartGray hearts heebieJeebies
    holly houseFunky hypnotic iceCreamCones lightBulb lightning1 lightning2 mapPins mapleLeaf
    mapleMuffins marquee marqueeToothed moons mosaic musicNotes northwest ovals packages palmsBlack
    palmsColor paperClips papyrus partyFavor partyGlass pencils people peopleWaving peopleHats
    poinsettias postageStamp pumpkin1 pushPinNote2 pushPinNote1 pyramids pyramidsAbove quadrants
    rings safari sawtooth sawtoothGray scaredCat seattle shadowedSquares sharksTeeth shorebirdTracks
    skyrocket snowflakeFancy snowflakes sombrero southwest stars starsTop stars3d starsBlack
    starsShadowed sun swirligig tornPaper tornPaperBlack trees triangleParty triangles - - - - - -
    twistedLines1 twistedLines2 vine waveline weavingAngles weavingBraid weavingRibbon weavingStrips
    whiteFlowers woodwork xIllusions zanyTriangles zigZag zigZagStitch";

/// `ST_Shd` by `Ipat`. It lacks most of the fine steps of dots.
const PATTERNS: &str = "clear solid pct5 pct10 pct20 pct25 pct30 pct40 pct50 pct60 pct70 pct75 pct80
    pct90 horzStripe vertStripe reverseDiagStripe diagStripe horzCross diagCross thinHorzStripe
    thinVertStripe thinReverseDiagStripe thinDiagStripe thinHorzCross thinDiagCross - - - - - - - - -
    - - pct12 pct15 - - - - pct35 pct37 - pct45 - - pct55 - pct62 pct65 - - - - pct85 pct87 - pct95";

pub fn border(xml: &mut Xml, name: &'static str, border: Option<Brc>) {
    let Some(border) = border else { return };
    if border.kind == BrcType::Nil {
        return xml.val(name, "nil");
    }
    let kind = u8::from(border.kind);
    let picture = kind.checked_sub(FIRST_PICTURE).and_then(|index| nth(PICTURES, index));
    let width = match border.kind {
        BrcType::None => 0,
        _ if picture.is_some() => border.width.clamp(1, 31),
        _ => border.width.clamp(1, 96),
    };
    xml.tag(name)
        .attr("w:val", picture.or_else(|| nth(LINES, kind)).unwrap_or("single"))
        .attr("w:sz", width)
        .attr("w:space", border.space)
        .attr("w:color", border.color)
        .attr("w:shadow", border.shadow.then_some(true))
        .attr("w:frame", border.frame.then_some(true));
}

/// Borders in the order top, left, bottom and right, and then those that `more` names.
pub fn sides(xml: &mut Xml, borders: &[Option<Brc>], more: &[&'static str]) {
    let names = ["w:top", "w:left", "w:bottom", "w:right"].iter().chain(more);
    names.zip(borders).for_each(|(name, &side)| border(xml, name, side));
}

pub fn shading(xml: &mut Xml, shading: Option<Shd>) {
    let Some(shd) = shading else { return };
    let (pattern, color, fill) = match nth(PATTERNS, u16::from(shd.pattern)) {
        _ if shd.pattern == Ipat::Nil || shd.is_nil() => ("clear", Color::AUTO, Color::AUTO),
        Some(pattern) => (pattern, shd.foreground, shd.background),
        None => ("clear", Color::AUTO, shd.blended()),
    };
    xml.tag("w:shd").attr("w:val", pattern).attr("w:color", color).attr("w:fill", fill);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_keep_step_with_the_numbers() {
        assert_eq!(nth(LINES, u8::from(BrcType::Inset)), Some("inset"));
        assert_eq!(nth(PICTURES, 0xE3 - FIRST_PICTURE), Some("zigZagStitch"));
        assert_eq!(nth(PATTERNS, u16::from(Ipat::Percent12)), Some("pct12"));
        assert_eq!(nth(PATTERNS, u16::from(Ipat::Percent62)), Some("pct62"));
        assert_eq!(nth(PATTERNS, u16::from(Ipat::Percent95)), Some("pct95"));
    }
}
