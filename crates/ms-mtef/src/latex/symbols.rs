//! The commands of LaTeX for characters, functions and accents.

use crate::tree::{Accent, BAR};

/// Each entry is a character and its command, without the backslash.
const COMMANDS: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
    ϰvarkappa λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon \
    φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon \
    ϒUpsilon ΦPhi ΨPsi ΩOmega \u{2126}Omega \
    ±pm ∓mp ×times ÷div ⋅cdot ·cdot ∙bullet •bullet ∗ast *ast ∘circ ⊕oplus ⊖ominus ⊗otimes ⊙odot \
    ∩cap ∪cup ∧wedge ∨vee ¬neg ∖setminus †dagger ‡ddagger ⋆star ⋄diamond ◊lozenge \
    ≤le ≥ge ⩽leqslant ⩾geqslant ≦leqq ≧geqq ≠ne ≈approx ≡equiv ≅cong ∼sim ~sim ≃simeq ≐doteq \
    ≜triangleq ∝propto ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ⊲lhd ⊳rhd ∈in ∉notin ∋ni ∍ni ⊂subset \
    ⊃supset ⊆subseteq ⊇supseteq ⊈nsubseteq ⊊subsetneq ⊥perp ∥parallel ∣mid ∤nmid ⊢vdash ⊨models \
    →to ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ↕updownarrow ⇒Rightarrow ⇐Leftarrow \
    ⇔Leftrightarrow ⇑Uparrow ⇓Downarrow ⇕Updownarrow ↦mapsto ↗nearrow ↘searrow ↙swarrow ↖nwarrow \
    ⇀rightharpoonup ↼leftharpoonup ⇁rightharpoondown ↽leftharpoondown ⇌rightleftharpoons \
    ⇄rightleftarrows ⟶longrightarrow ⟵longleftarrow \
    ∞infty ∂partial ∇nabla ∀forall ∃exists ∅varnothing ∠angle ∡measuredangle ∢sphericalangle \
    △triangle □square ∴therefore ∵because ℏhbar ℓell ℘wp ℜRe ℑIm ℵaleph √surd ′prime ‵backprime \
    …ldots ⋯cdots ⋮vdots ⋱ddots ⌢frown ⌣smile ♣clubsuit ♦diamondsuit ♥heartsuit ♠spadesuit \
    ∑sum ∏prod ∐coprod ⋃bigcup ⋂bigcap ∫int ∬iint ∭iiint ∮oint ∯oiint ∰oiiint \
    ⟨langle ⟩rangle 〈langle 〉rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ‖Vert ⟦llbracket ⟧rrbracket \
    \\backslash {{ }} ## %% && __ \
    ℂmathbb{C} ℍmathbb{H} ℕmathbb{N} ℙmathbb{P} ℚmathbb{Q} ℝmathbb{R} ℤmathbb{Z} ℒmathcal{L} ℱmathcal{F}";

/// Characters that LaTeX writes as others. Each entry is such a pair.
const LOOK_ALIKES: &str = "−- ⁄/ ∕/ οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX";

const FUNCTIONS: &str = "arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom \
    inf ker lg lim liminf limsup ln log max min Pr sec sin sinh sup tan tanh";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    let is_absent = c.is_ascii_alphanumeric() || "+=(),.".contains(c);
    (!is_absent).then(|| table.split(' ').find_map(|entry| entry.strip_prefix(c)))?
}

pub fn command(c: char) -> Option<&'static str> {
    look_up(COMMANDS, c)
}

pub fn look_alike(c: char) -> Option<&'static str> {
    look_up(LOOK_ALIKES, c)
}

pub fn is_function(name: &str) -> bool {
    FUNCTIONS.split(' ').any(|known| known == name)
}

/// The command for a character that would mean something in `\text`, or in Markdown around it.
pub fn in_text(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"\textbackslash{}",
        '$' => r"\textdollar{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '`' => r"\textquoteleft{}",
        '{' => r"\{",
        '}' => r"\}",
        '#' => r"\#",
        '%' => r"\%",
        '&' => r"\&",
        '_' => r"\_",
        _ => return None,
    })
}

/// The command for `accent`, on one character or, if `is_wide`, on several.
pub fn accent(accent: Accent, is_wide: bool) -> Option<&'static str> {
    let [narrow, wide] = match (accent.sign, accent.is_under) {
        ('˙', false) => ["dot"; 2],
        ('¨', false) => ["ddot"; 2],
        ('⋯', false) => ["dddot"; 2],
        ('┈', false) => ["ddddot"; 2],
        ('~', false) => ["tilde", "widetilde"],
        ('^', false) => ["hat", "widehat"],
        (BAR, false) => ["bar", "overline"],
        ('→', false) => ["vec", "overrightarrow"],
        ('←', false) => ["overleftarrow"; 2],
        ('↔', false) => ["overleftrightarrow"; 2],
        ('⏞' | '⎴', false) => ["overbrace"; 2],
        (BAR, true) => ["underline"; 2],
        ('→', true) => ["underrightarrow"; 2],
        ('←', true) => ["underleftarrow"; 2],
        ('↔', true) => ["underleftrightarrow"; 2],
        ('⏟' | '⎵', true) => ["underbrace"; 2],
        _ => return None,
    };
    Some(if is_wide { wide } else { narrow })
}
