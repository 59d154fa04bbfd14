//! New floating shapes, and the drawings that hold them. MS-DOC 2.9.171

use ms_odraw::tree::{Atom, Node, Tree};
use ms_odraw::{
    OfficeArtFdg, OfficeArtFdggBlock, OfficeArtFopte, OfficeArtIdcl, RecordType, Rect, ShapeFlags,
    ShapeType, Story,
};
use msole_core::Result;

use super::Assembly;
use crate::records::shape::{Ftxbxs, Tbkd};
use crate::records::{Cp, Plc, PlcRole, StoryKind};

/// Shapes get their identifiers in clusters of this many. MS-ODRAW 2.2.46
pub const CLUSTER: u32 = 1024;

/// The drawings of the body and of the headers.
#[derive(Debug, Default)]
pub struct OfficeArt<'a> {
    /// The shape identifiers that the drawings use.
    pub identifiers: OfficeArtFdggBlock,
    /// The entries of the picture store.
    pub pictures: Vec<Node<'a>>,
    drawings: Vec<(Option<Story>, Node<'a>)>,
}

impl<'a> OfficeArt<'a> {
    /// The identifier of the next drawing's outermost group. Those of its shapes follow it.
    pub fn next_group_id(&self) -> u32 {
        CLUSTER * (1 + self.identifiers.clusters.len() as u32)
    }

    /// Adds the drawing `id`, with `shapes` that are numbered as [`Self::next_group_id`] says.
    pub fn add_drawing(&mut self, story: Story, id: u16, shapes: Vec<Node<'a>>) {
        let (group_id, count) = (self.next_group_id(), shapes.len() as u32 + 1);
        let all = &mut self.identifiers;
        for start in (0..count).step_by(CLUSTER as usize) {
            let mut cluster = OfficeArtIdcl::default();
            (cluster.drawing_id, cluster.used) = (id.into(), (count - start).min(CLUSTER));
            all.clusters.push(cluster);
        }
        all.max_shape_id = group_id + count;
        all.cluster_count = all.clusters.len() as u32 + 1;
        all.shape_count += count;
        all.drawing_count += 1;

        let mut counts = OfficeArtFdg::default();
        (counts.id, counts.shape_count, counts.last_shape_id) = (id, count, group_id + count - 1);
        let patriarch = [
            Node::new(RecordType::Fspgr, Atom::Rect(Rect::default())),
            Node::fsp(
                ShapeType::NOT_PRIMITIVE,
                group_id,
                ShapeFlags::GROUP | ShapeFlags::PATRIARCH,
            ),
        ];
        let patriarch = Node::container(RecordType::SpContainer, patriarch);
        let records = [
            Node::new(RecordType::Fdg, Atom::Fdg(counts)),
            Node::container(RecordType::SpgrContainer, [patriarch].into_iter().chain(shapes)),
        ];
        self.drawings.push((Some(story), Node::container(RecordType::DgContainer, records)));
    }

    /// The `OfficeArtContent`, which is empty without a drawing.
    pub fn into_bytes(self) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        if !self.drawings.is_empty() {
            let mut records =
                vec![Node::new(RecordType::FdggBlock, Atom::FdggBlock(self.identifiers))];
            if !self.pictures.is_empty() {
                records.push(Node::container(RecordType::BStoreContainer, self.pictures));
            }
            let group = (None, Node::container(RecordType::DggContainer, records));
            Tree::new([group].into_iter().chain(self.drawings).collect()).write(&mut out)?;
        }
        Ok(out)
    }
}

/// A property table of the type `kind`.
pub fn table<'a>(
    kind: RecordType,
    properties: impl IntoIterator<Item = OfficeArtFopte<'a>>,
) -> Node<'a> {
    Node::new(kind, Atom::Properties(properties.into_iter().collect()))
}

/// A shape with an anchor. `records` follow its type and identifier.
pub fn shape<'a>(
    shape_type: ShapeType,
    id: u32,
    records: impl IntoIterator<Item = Node<'a>>,
) -> Node<'a> {
    let fsp = Node::fsp(shape_type, id, ShapeFlags::HAVE_ANCHOR | ShapeFlags::HAVE_SPT);
    Node::container(RecordType::SpContainer, [fsp].into_iter().chain(records))
}

/// Word's own records, which end a floating shape: the index of its `Spa`, a number without
/// meaning, and the text that it shows. MS-DOC 2.9.168 to 2.9.170
pub fn client_records<'a>(anchor: u32, text_id: Option<u32>) -> impl Iterator<Item = Node<'a>> {
    let numbers = [(RecordType::ClientAnchor, anchor), (RecordType::ClientData, 1)];
    let numbers = numbers.into_iter().chain(text_id.map(|id| (RecordType::ClientTextbox, id)));
    numbers.map(|(kind, number)| Node::new(kind, Atom::Number(number)))
}

/// What a shape calls the first box of the text box story `number`, counted from 1.
pub fn text_id(number: u32) -> u32 {
    number << 16
}

/// Stores which shape shows each story of the part `kind`. `bounds` end with one more range than
/// there are shapes, for the spare story that must come last. MS-DOC 2.8.30, 2.8.32
pub fn put_text_boxes(
    assembly: &mut Assembly,
    kind: StoryKind,
    bounds: &[Cp],
    shape_ids: impl Iterator<Item = u32>,
) -> Result<()> {
    let (mut stories, mut breaks) = (Vec::new(), Vec::new());
    for (index, shape_id) in shape_ids.enumerate() {
        stories.push(Ftxbxs { chain: 1, destination: u32::MAX, shape_id, ..Ftxbxs::default() });
        breaks.push(Tbkd { text_box: index as i16, ..Tbkd::default() });
    }
    stories.push(Ftxbxs { chain: -1, reusable: true, ..Ftxbxs::default() });
    breaks.push(Tbkd { text_box: -1, ..Tbkd::default() });
    assembly.put_plc(PlcRole::Stories(kind), &Plc::new(bounds.iter().copied(), stories))?;
    assembly.put_plc(PlcRole::Breaks(kind), &Plc::new(bounds.iter().copied(), breaks))
}
