//! The property sets of Office documents. MS-OSHARED 2.3.3
