-- Whole numbers in two's complement. An `Integer` has no highest bit.
module Data.Bits where

infixl 8 `shift`, `shiftL`, `shiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shiftL, shiftR :: a -> Int -> a
  testBit :: a -> Int -> Bool
  popCount :: a -> Int
  x .&. y = common_bits x y
  x .|. y = prim_minus (prim_plus x y) (common_bits x y)
  xor x y = prim_minus (prim_plus x y) (prim_times 2 (common_bits x y))
  complement x = prim_minus (-1) x
  shiftL x n = fromInteger (toInteger x * place_value n)
  shiftR x n = prim_cast (prim_div (toInteger x) (place_value n))

instance Bits Integer where
  x .&. y = if x == 0 then 0 else common_bits x y
  x .|. y = if x == -1 then -1 else x + y - common_bits x y
  testBit x n = odd (shiftR x n)
  popCount x = if x < 0 then negate (ones_in (negate x)) else ones_in x

instance Bits Int where
  testBit x n = odd (shiftR x n) && n < 64
  popCount x = ones_in (toInteger x `mod` 2 ^ 64)

shift x n = if n < 0 then shiftR x (negate n) else shiftL x n

place_value :: Int -> Integer
place_value n = if n < 0 then error "it shifts by a negative number" else prim_power 2 (toInteger n)

common_bits x !y
  | x == 0 = 0
  | x == -1 = y
  | otherwise = prim_plus (prim_times 2 (common_bits (div x 2) (div y 2))) (prim_times (mod x 2) (mod y 2))

ones_in :: Integer -> Int
ones_in x = if x <= 0 then 0 else prim_plus (prim_cast (mod x 2)) (ones_in (div x 2))
