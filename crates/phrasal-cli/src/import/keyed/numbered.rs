//! The plural rules of i18next before version 21, which are not CLDR's.

use crate::import::plural_forms::Rule;

/// Each rule gives the number of a count's form. The languages are separated by spaces.
const RULES: [(&str, &str); 21] = [
    ("n > 1", "ach ak am arn br fil fr gun ln mfe mg mi oc pt pt-BR tg ti tl tr uz wa"),
    (
        "n != 1",
        "af an ast az bg bn ca da de el en eo es et eu fi fo fur fy gl gu ha hi hu hy ia it kk kn ku lb mai ml mn mr \
         nah nap nb ne nl nn no nso or pa pap pms ps pt-PT rm sco se si so son sq sv sw ta te tk ur yo",
    ),
    ("0", "ay bo cgg fa ht id ja jbo ka km ko ky lo ms sah su th tt ug vi wo zh"),
    ("n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2", "be bs cnr dz hr ru sr uk"),
    ("n<3 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5", "ar"),
    ("n==1 ? 0 : n>=2 && n<=4 ? 1 : 2", "cs sk"),
    ("n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2", "csb pl"),
    ("n==1 ? 0 : n==2 ? 1 : n!=8 && n!=11 ? 2 : 3", "cy"),
    ("n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4", "ga"),
    ("n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3", "gd"),
    ("n%10!=1 || n%100==11", "is"),
    ("n != 0", "jv"),
    ("n==1 ? 0 : n==2 ? 1 : n==3 ? 2 : 3", "kw"),
    ("n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2", "lt"),
    ("n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2", "lv"),
    ("n%10==1 && n%100!=11 ? 0 : 1", "mk"),
    ("n==0 ? 0 : n==1 ? 1 : 2", "mnk"),
    ("n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3", "mt"),
    ("n==1 ? 0 : n==0 || n%100>0 && n%100<20 ? 1 : 2", "ro"),
    ("n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0", "sl"),
    ("n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3", "he"),
];

/// A language's rule, and the ending of each of its forms' keys; `None` if i18next has no rule for the language.
pub(super) fn rule(tag: &str) -> Option<(Rule, Vec<String>)> {
    let language = tag.split('-').next().unwrap_or_default();
    let find = |wanted: &str| RULES.iter().find(|(_, tags)| tags.split(' ').any(|tag| tag == wanted));
    let rule = Rule::parse(find(tag).or_else(|| find(language))?.0).ok()?;
    let last = (0..200).filter_map(|n| rule.form(n)).max()?;
    // Two forms are `key` and `key_plural`. In `jv` and `or` they are numbered, since i18next does not list the
    // singular first there.
    let endings = if last == 1 && !matches!(language, "jv" | "or") {
        vec![String::new(), "_plural".to_owned()]
    } else {
        (0..=last).map(|number| format!("_{number}")).collect()
    };
    Some((rule, endings))
}

pub(super) fn numbers_its_forms(tag: &str) -> bool {
    rule(tag).is_some_and(|(_, endings)| endings[0] == "_0")
}
