use std::borrow::Cow;

use ms_odraw::{BlipRef, Diagnostics, ErrorKind, ImageFormat, Limits, Reader};

use crate::build::{atom, bitmap, content, fbse, longs, shape, shorts, table};

const PNG: &[u8] = b"\x89PNG and so on";

fn file(blip: &[u8], limits: Limits) -> Result<(ImageFormat, Vec<u8>), ErrorKind> {
    let (bytes, diagnostics) = (content(&[fbse(1, 0, blip)], &[]), Diagnostics::new());
    let reader = Reader::new("1Table", &bytes, &diagnostics);
    let blip = reader.content(0, bytes.len()).unwrap().blip(BlipRef::Number(1), &reader).unwrap();
    let file = blip.to_file(limits).map_err(|error| error.kind())?;
    Ok((blip.format(), file.into_owned()))
}

/// A metafile of two inches by one.
fn metafile(kind: u16, bounds: [i32; 4], compression: u8, data: &[u8]) -> Vec<u8> {
    let sizes = longs(&[1_828_800, 914_400, data.len() as i32]);
    atom(kind, 0x216, &[&[0; 20][..], &longs(&bounds), &sizes, &[compression, 0xFE], data].concat())
}

#[test]
fn a_delayed_picture_is_borrowed_from_the_delay_stream() {
    let delay = [&[0; 5][..], &bitmap(0xF01E, 0x6E1, PNG)].concat();
    let bytes = content(&[atom(0x1234, 0, b"?"), fbse(0, 9999, &[]), fbse(1, 5, &[])], &[]);
    let diagnostics = Diagnostics::new();
    let content = Reader::new("1Table", &bytes, &diagnostics).content(0, bytes.len()).unwrap();
    let delay = Reader::new("WordDocument", &delay, &diagnostics);

    let blip = content.blip(BlipRef::Number(3), &delay).unwrap();
    assert!(matches!(blip.to_file(Limits::new()), Ok(Cow::Borrowed(PNG))));
    assert_eq!(content.drawing_group().store[1].blip(&delay).unwrap(), None, "it was given up");
    for number in [0, 1, 2, 4] {
        let error = content.blip(BlipRef::Number(number), &delay).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Damaged);
    }
}

#[test]
fn inline_pictures_go_by_order_and_not_by_number() {
    let frame = shape(75, 1, &[table(0xF00B, &[(0x4104, 9), (0x4186, 4)], &[])]);
    let blips = [b"GIF89a", PNG].map(|data| fbse(1, 0, &bitmap(0xF01E, 0x6E0, data)));
    let (bytes, diagnostics) = ([frame, blips.concat()].concat(), Diagnostics::new());
    let reader = Reader::new("Data", &bytes, &diagnostics);
    let inline = reader.inline_shape(0, bytes.len()).unwrap();
    let format = |blip: Option<_>| inline.blip(blip.unwrap(), &reader).unwrap().format();
    assert_eq!(format(inline.shape.picture().blip), ImageFormat::Gif);
    assert_eq!(format(inline.shape.fill().blip), ImageFormat::Png);
}

#[test]
fn a_bitmap_gets_the_offset_of_its_pixels() {
    let info = |depth, compression, used| {
        [longs(&[40, 1, 1]), shorts(&[1, depth]), longs(&[compression, 0, 0, 0, used, 0])].concat()
    };
    let core = [longs(&[12]), shorts(&[1, 1, 1, 4])].concat();
    for (header, offset) in [
        (info(24, 0, 0), 54),
        (info(8, 0, 0), 1078),
        (info(8, 0, 3), 66),
        (info(16, 3, 0), 66),
        (core, 74),
    ] {
        let dib = [header, vec![0; 1100]].concat();
        let expected = [b"BM", &longs(&[dib.len() as i32 + 14, 0, offset])[..], &dib].concat();
        assert_eq!(
            file(&bitmap(0xF01F, 0x7A8, &dib), Limits::new()),
            Ok((ImageFormat::Bmp, expected))
        );
    }
    assert_eq!(
        file(&bitmap(0xF01F, 0x7A8, &info(8, 0, -1)), Limits::new()),
        Err(ErrorKind::Damaged)
    );
}

#[test]
fn metafiles_get_their_file_headers() {
    let stored =
        |kind, bounds| file(&metafile(kind, bounds, 0xFE, b"body"), Limits::new()).unwrap().1;
    let placeable = |right, bottom, inch| {
        let checksum = 0xCDD7 ^ 0x9AC6 ^ right ^ bottom ^ inch;
        [&shorts(&[0xCDD7, 0x9AC6, 0, 0, 0, right, bottom, inch, 0, 0, checksum])[..], b"body"]
            .concat()
    };
    assert_eq!(stored(0xF01B, [0, 0, 600, 300]), placeable(600, 300, 300));
    assert_eq!(stored(0xF01B, [0, 0, 80_000, 40_000]), placeable(2880, 1440, 1440));
    assert_eq!(stored(0xF01C, [0; 4]), [&[0; 512][..], b"body"].concat());
    assert_eq!(stored(0xF01A, [0; 4]), b"body");
}

#[cfg(feature = "inflate")]
#[test]
fn inflating_stops_at_the_limit_whatever_size_is_stated() {
    use std::io::Read;

    use ms_odraw::Limit;

    let mut packed = Vec::new();
    let mut encoder = flate2::read::ZlibEncoder::new(&[3; 1000][..], flate2::Compression::fast());
    encoder.read_to_end(&mut packed).unwrap();
    let inflate = |data, most| {
        file(&metafile(0xF01A, [0; 4], 0, data), Limits::new().with(Limit::DecompressedSize, most))
    };
    assert_eq!(inflate(&packed, 1000), Ok((ImageFormat::Emf, vec![3; 1000])));
    assert_eq!(inflate(&packed, 999), Err(ErrorKind::Limit(Limit::DecompressedSize)));
    assert_eq!(inflate(&packed[..packed.len() / 2], 1000), Err(ErrorKind::Damaged));
}
