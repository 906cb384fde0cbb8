//! Decimal numbers, eight digits at a time in one register. AT&T text is little else, and a loop over digits
//! mispredicts its end once for every number.

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// The number at `at` and where it ends, if it has up to seven digits and no leading zero, and eight bytes
/// are there to be read.
#[inline]
pub(super) fn read(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let digits = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) ^ ZEROS;
    // The top bit of each byte that is above nine. A carry spoils only bytes behind the first such.
    let others = (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080;
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || length == 8 || (length > 1 && digits as u8 == 0) {
        return None;
    }
    let digits = digits << (64 - 8 * length);
    let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as u32, at + length))
}

#[inline]
pub(super) fn write(out: &mut Vec<u8>, number: u32) {
    if number >= 100_000_000 {
        return out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    // Multiplying and shifting divides each part: by 100, and then by 10.
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (pairs - 10 * tens) << 8;
    let leading_zeros = (digits.trailing_zeros() as usize / 8).min(7);
    out.extend_from_slice(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_and_read_as_the_standard_library_does() {
        let near_powers = (1..10).flat_map(|power| 10u32.pow(power) - 2..10u32.pow(power) + 2);
        for number in (0..20_000).chain((0..120_000_000).step_by(9973)).chain(near_powers).chain([u32::MAX]) {
            let mut text = b"x".to_vec();
            write(&mut text, number);
            assert_eq!(text, format!("x{number}").as_bytes());
            let end = text.len();
            text.extend("\t9é999999".bytes());
            assert_eq!(read(&text, 1), (number < 10_000_000).then_some((number, end)));
        }
    }

    #[test]
    fn only_a_plain_number_is_read() {
        assert_eq!(["07\t     ", "\t1      ", "12"].map(|text| read(text.as_bytes(), 0)), [None; 3]);
        for other in (0..=255).filter(|byte: &u8| !byte.is_ascii_digit()) {
            assert_eq!(read(&[b'4', b'2', other, b'1', 0, 0, 0, 0], 0), Some((42, 2)));
        }
    }
}
