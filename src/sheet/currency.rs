//! The signs and codes that stand beside an amount of money.

use crate::arithmetic::is_setting;
use dekatron_model::any::Op;

/// Signs that are written with letters. Longer ones come first.
const SIGNS: &str = "US$ CA$ AU$ NZ$ HK$ MX$ NT$ A$ C$ R$ S$ kr. kr zł Kč Ft Fr. 円 元";
/// The currencies of ISO 4217, which may touch their digits. `SKU123` is no amount.
const CODES: &str = "\
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN \
    BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS \
    GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW \
    KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD \
    NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD \
    SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES \
    VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG";
/// Capitals that make a number a date, or multiply it.
const NO_CODES: &str = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC \
    DOZ TSD MIL MIO MLN MRD MLD BIL BIO BLN PCT PPM BPS INF NAN";

/// `text` without the currency at its start or its end, if it has one.
pub fn without_currency(text: &str) -> Option<&str> {
    let is_symbol = |c: char| matches!(c, '$' | '£' | '¥' | '￥' | '฿' | '\u{20a0}'..='\u{20c0}');
    let signed = |sign: &str| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign));
    let lettered = || without_code(text).or_else(|| SIGNS.split(' ').find_map(signed));
    (text.contains(char::is_alphabetic).then(lettered).flatten())
        .or_else(|| text.strip_prefix(is_symbol))
        .or_else(|| text.strip_suffix(is_symbol))
}

fn without_code(text: &str) -> Option<&str> {
    let leading = text.split_at_checked(3);
    let trailing = text.split_at_checked(text.len().checked_sub(3)?);
    let ends = [
        leading.map(|(code, rest)| (code, rest, rest.starts_with(char::is_whitespace))),
        trailing.map(|(rest, code)| (code, rest, rest.ends_with(char::is_whitespace))),
    ];
    let mut ends = ends.into_iter().flatten();
    let (_, rest, _) = ends.find(|&(code, _, is_apart)| is_code(code, is_apart))?;
    Some(rest)
}

fn is_code(word: &str, is_apart: bool) -> bool {
    let is_known = || NO_CODES.contains(word) || is_setting(word) || word.parse::<Op>().is_ok();
    word.bytes().all(|byte| byte.is_ascii_uppercase())
        && (CODES.contains(word) || (is_apart && !is_known()))
}
