//! A workbook in the records of MS-XLS. The fixture objects.doc is built with it too.

/// The stream of a workbook with two sheets, of which the page shows B1:C2 of the second.
pub fn workbook() -> Vec<u8> {
    let words = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|it| it.to_le_bytes()));
    let record = |kind: u16, body: &[u8]| [&words(&[kind, body.len() as u16]), body].concat();
    let start = |kind| record(0x809, &words(&[0x600, kind, 0, 0, 0, 0, 0, 0]));
    let number = |row, column, value: f64| {
        record(0x203, &[words(&[row, column, 0]), value.to_le_bytes().into()].concat())
    };
    let string = |row, column| record(0xFD, &words(&[row, column, 0, 0, 0]));
    let first = [start(0x10), number(0, 0, 1.0), record(0x0A, &[])].concat();
    let second = [
        start(0x10),
        string(0, 0),
        string(0, 1),
        number(1, 1, 0.1 + 0.2),
        number(1, 2, 7.0),
        number(5, 1, 9.0),
        record(0x0A, &[]),
    ];
    let globals = |size: usize| {
        let sheet =
            |at: usize, name| record(0x85, &[words(&[at as u16, 0, 0]), vec![1, 0, name]].concat());
        [
            start(5),
            record(0xDE, &words(&[0, 0, 1, 0x0201])),
            record(0x3D, &words(&[0, 0, 0, 0, 0, 1, 0, 1, 0])),
            sheet(size, b'A'),
            sheet(size + first.len(), b'B'),
            record(0xFC, &[words(&[2, 0, 1, 0, 3]), b"\0Fig".into()].concat()),
            record(0x0A, &[]),
        ]
        .concat()
    };
    [globals(globals(0).len()), first.clone(), second.concat()].concat()
}
