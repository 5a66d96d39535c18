//! A formula's signs in a row, without their layout: `t_{2n} \le \alpha` gives `t2n≤α`.
//!
//! The page sets formulas with KaTeX. This is for the name of a step whose heading has one. Addresses and stored answers
//! go by that name, so what this gives for a formula never changes.

use crate::prose::DEEPEST;

/// Commands and what they print. A name alone prints itself.
const SYMBOLS: &str = "\
    alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ mu=μ nu=ν \
    xi=ξ pi=π rho=ρ sigma=σ tau=τ upsilon=υ phi=ϕ varphi=φ chi=χ psi=ψ omega=ω ell=ℓ \
    Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω infty=∞ bot=⊥ top=⊤ emptyset=∅ \
    dots=… ldots=… cdots=⋯ ,=\u{2009} ;=\u{2005} quad=\u{2003} qquad=\u{2003}\u{2003} != $ % & # _ \
    sin cos tan log ln exp min max gcd lim \
    le=≤ leq=≤ ge=≥ geq=≥ lt=< gt=> ne=≠ neq=≠ equiv=≡ approx=≈ sim=∼ to=→ rightarrow=→ leftarrow=← mapsto=↦ \
    Rightarrow=⇒ implies=⟹ Leftrightarrow=⇔ iff=⟺ in=∈ notin=∉ subset=⊂ subseteq=⊆ cup=∪ cap=∩ setminus=∖ \
    times=× cdot=⋅ circ=∘ pm=± oplus=⊕ otimes=⊗ land=∧ wedge=∧ lor=∨ vee=∨ neg=¬ lnot=¬ forall=∀ exists=∃ mid=∣ \
    sum=∑ prod=∏ int=∫ lfloor=⌊ rfloor=⌋ lceil=⌈ rceil=⌉ langle=⟨ rangle=⟩ colon=: bmod=mod mod { }";

const BLACKBOARD: &str = "N=ℕ Z=ℤ Q=ℚ R=ℝ C=ℂ";

/// A formula with any other command stays as it was written.
pub fn plain(source: &str) -> String {
    let mut reader = Reader { rest: source, depth: 0 };
    reader.row().filter(|_| reader.rest.is_empty()).unwrap_or_else(|| source.into())
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// Up to a closing brace or the end. A subscript comes before a superscript.
    fn row(&mut self) -> Option<String> {
        let mut row = String::new();
        while self.peek().is_some_and(|next| next != '}') {
            row += &self.atom()?;
            let (mut below, mut above) = (None, None);
            while let Some(sign @ ('_' | '^')) = self.peek() {
                self.character();
                let script = if sign == '_' { &mut below } else { &mut above };
                if script.replace(self.atom()?).is_some() {
                    return None;
                }
            }
            row.extend(below.into_iter().chain(above));
        }
        Some(row)
    }

    fn atom(&mut self) -> Option<String> {
        if self.peek().is_none() || self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let text = match self.character()? {
            "{" => self.row().filter(|_| self.character() == Some("}"))?,
            "\\" => self.command()?,
            "}" | "^" | "_" | "&" => return None,
            "-" => "−".into(),
            "'" => "′".into(),
            "~" => "\u{a0}".into(),
            sign => sign.into(),
        };
        self.depth -= 1;
        Some(text)
    }

    fn command(&mut self) -> Option<String> {
        let end = self.rest.find(|next: char| !next.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        Some(match if word.is_empty() { self.character()? } else { word } {
            "frac" | "tfrac" | "dfrac" => self.atom()? + &self.atom()?,
            "binom" => format!("({}{})", self.atom()?, self.atom()?),
            "sqrt" if self.peek() != Some('[') => format!("√{}", self.atom()?),
            "bar" | "overline" => self.atom()? + "‾",
            "left" | "right" | "big" | "Big" => {
                self.atom().map(|sign| if sign == "." { String::new() } else { sign })?
            }
            "text" | "mathrm" | "mathsf" | "mathtt" | "texttt" | "operatorname" => self.word()?.replace(' ', "\u{a0}"),
            "mathit" => self.word()?.into(),
            "mathbb" => look_up(BLACKBOARD, &self.atom()?)?.into(),
            " " => "\u{a0}".into(),
            name => look_up(SYMBOLS, name)?.into(),
        })
    }

    /// Plain text in braces.
    fn word(&mut self) -> Option<&'a str> {
        let (word, rest) = self.rest.trim_start().strip_prefix('{')?.split_once('}')?;
        self.rest = rest;
        (!word.contains(['\\', '{', '$', '_', '^'])).then_some(word)
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn character(&mut self) -> Option<&'a str> {
        let (first, rest) = self.rest.split_at(self.rest.chars().next()?.len_utf8());
        self.rest = rest;
        Some(first)
    }
}

fn look_up(table: &'static str, name: &str) -> Option<&'static str> {
    let mut entries = table.split(' ').map(|entry| entry.split_once('=').unwrap_or((entry, entry)));
    entries.find(|(known, _)| *known == name).map(|(_, printed)| printed)
}
