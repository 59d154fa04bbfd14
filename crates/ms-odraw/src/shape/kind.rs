//! The preset outlines.

/// The outline of a shape: an `MSOSPT`, which VML calls `o:spt`. MS-ODRAW 2.4.24
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct ShapeType(pub u16);

impl ShapeType {
    /// A group, or a shape whose outline is in its [`Geometry`](crate::Geometry).
    pub const NOT_PRIMITIVE: Self = Self(0);
    /// A rectangle.
    pub const RECTANGLE: Self = Self(1);
    /// A rectangle with round corners.
    pub const ROUND_RECTANGLE: Self = Self(2);
    /// An ellipse.
    pub const ELLIPSE: Self = Self(3);
    /// A straight line.
    pub const LINE: Self = Self(20);
    /// A picture.
    pub const PICTURE_FRAME: Self = Self(75);
    /// An embedded control.
    pub const HOST_CONTROL: Self = Self(201);
    /// A text box.
    pub const TEXT_BOX: Self = Self(202);

    /// Whether it is one of the ways to bend [`WordArt`](crate::WordArt).
    pub fn is_word_art(self) -> bool {
        matches!(self.0, 24..=31 | 136..=175)
    }

    /// The name of the nearest preset geometry of ECMA-376, whose adjust values have other scales.
    pub fn preset(self) -> Option<&'static str> {
        let (first, names) = PRESETS.iter().rfind(|(first, _)| *first <= self.0)?;
        names.split_ascii_whitespace().nth(usize::from(self.0 - first))
    }

    pub(super) fn has_line_by_default(self) -> bool {
        !matches!(self, Self::PICTURE_FRAME | Self::HOST_CONTROL)
    }

    /// Arcs, lines, connectors, brackets and braces are open.
    pub(super) fn has_fill_by_default(self) -> bool {
        self.has_line_by_default() && !matches!(self.0, 19 | 20 | 32..=40 | 85..=88 | 185 | 186)
    }
}

/// Runs of names, each with the number of its first.
const PRESETS: [(u16, &str); 5] = [
    (
        1,
        "rect roundRect ellipse diamond triangle rtTriangle parallelogram trapezoid hexagon octagon
        plus star5 rightArrow rightArrow homePlate cube wedgeRoundRectCallout star16 arc line
        plaque can donut",
    ),
    (
        32,
        "straightConnector1 bentConnector2 bentConnector3 bentConnector4 bentConnector5
        curvedConnector2 curvedConnector3 curvedConnector4 curvedConnector5 callout1 callout2
        callout3 accentCallout1 accentCallout2 accentCallout3 borderCallout1 borderCallout2
        borderCallout3 accentBorderCallout1 accentBorderCallout2 accentBorderCallout3 ribbon ribbon2
        chevron pentagon noSmoking star8 star16 star32 wedgeRectCallout wedgeRoundRectCallout
        wedgeEllipseCallout wave foldedCorner leftArrow downArrow upArrow leftRightArrow upDownArrow
        irregularSeal1 irregularSeal2 lightningBolt heart rect quadArrow leftArrowCallout
        rightArrowCallout upArrowCallout downArrowCallout leftRightArrowCallout upDownArrowCallout
        quadArrowCallout bevel leftBracket rightBracket leftBrace rightBrace leftUpArrow bentUpArrow
        bentArrow star24 stripedRightArrow notchedRightArrow blockArc smileyFace verticalScroll
        horizontalScroll circularArrow",
    ),
    (
        101,
        "uturnArrow curvedRightArrow curvedLeftArrow curvedUpArrow curvedDownArrow cloudCallout
        ellipseRibbon ellipseRibbon2 flowChartProcess flowChartDecision flowChartInputOutput
        flowChartPredefinedProcess flowChartInternalStorage flowChartDocument flowChartMultidocument
        flowChartTerminator flowChartPreparation flowChartManualInput flowChartManualOperation
        flowChartConnector flowChartPunchedCard flowChartPunchedTape flowChartSummingJunction
        flowChartOr flowChartCollate flowChartSort flowChartExtract flowChartMerge
        flowChartOfflineStorage flowChartOnlineStorage flowChartMagneticTape flowChartMagneticDisk
        flowChartMagneticDrum flowChartDisplay flowChartDelay",
    ),
    (
        176,
        "flowChartAlternateProcess flowChartOffpageConnector callout1 accentCallout1 borderCallout1
        accentBorderCallout1 leftRightUpArrow sun moon bracketPair bracePair star4 doubleWave
        actionButtonBlank actionButtonHome actionButtonHelp actionButtonInformation
        actionButtonForwardNext actionButtonBackPrevious actionButtonEnd actionButtonBeginning
        actionButtonReturn actionButtonDocument actionButtonSound actionButtonMovie",
    ),
    (201, "rect rect"),
];
