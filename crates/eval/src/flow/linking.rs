//! Readies compiled code to be run.

use super::bulk::Loop;
use super::code::{Code, Instruction, Operands};
use std::cmp::Ordering::{Equal, Greater, Less};
use wellspring_spec::Operation;

/// Finds the loops, points each jump at its state, and picks the quicker forms of operations.
pub fn linked(mut code: Code) -> Code {
    let loops = Vec::from_iter((0..code.entries.len()).map(|state| Loop::at(state, &code)));
    for (entry, found) in code.entries.iter_mut().zip(loops) {
        code.instructions[*entry as usize] = Instruction::Bulk(code.loops.len() as u32);
        *entry += u32::from(found.is_none());
        code.loops.extend(found);
    }
    for place in 0..code.instructions.len() {
        code.instructions[place] = match code.instructions[place] {
            Instruction::Jump(state) => Instruction::Jump(code.entries[state as usize]),
            Instruction::Operate(operands) => quicker(operands, code.instructions[place + 1]),
            other => other,
        };
    }
    code
}

fn quicker(operands: Operands, next: Instruction) -> Instruction {
    match (operands.operator.operation, next) {
        (Operation::Plus, _) => Instruction::Plus(operands),
        (Operation::Minus, _) => Instruction::Minus(operands),
        (Operation::Mod, _) => Instruction::Mod(operands),
        (comparison, Instruction::Unless { tested, lowest, there, .. })
            if comparison.is_comparison() && tested == operands.to =>
        {
            let holds =
                [Greater, Equal, Less].into_iter().fold(0, |bits, order| bits << 1 | u8::from(comparison.holds(order)));
            Instruction::Compare { operands, holds, expected: lowest == 1, there }
        }
        _ => Instruction::Operate(operands),
    }
}
