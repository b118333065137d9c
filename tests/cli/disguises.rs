//! One text, as it is saved with other encodings, line ends and blanks.

pub fn disguises(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut files: Vec<Vec<u8>> =
        vec![text.into(), marked.clone().into(), format!("\n \n{text} \n\n").into()];
    for end in ["\r\n", "\r", "\u{85}", "\u{2028}", " \n  "] {
        files.push(text.replace('\n', end).into());
    }
    for blank in ["\t", "\u{a0}", "   "] {
        files.push(text.replace(' ', blank).into());
    }
    files.push(marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect());
    files.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
    files.push(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    files
}
