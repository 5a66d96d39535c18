{-# LANGUAGE BangPatterns, LambdaCase, ParallelListComp, TupleSections #-}
import Control.Applicative (liftA2)
import Control.Arrow (first, (&&&), (***))
import Control.Monad
import Data.Bits
import Data.Bool
import Data.Char
import Data.Function
import Data.Functor
import Data.List
import Data.Maybe
import Data.Ord
import Data.Ratio
import Data.Tuple
import Data.Int
import Data.Word
import Numeric.Natural
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Set as Set

data Stream a = a :> Stream a
infixr 5 :>
data Colour = Red | Green | Blue deriving (Eq, Ord, Enum, Show)
data Shape = Dot | Line Integer | Box Integer Shape deriving (Eq, Ord, Show)
newtype Wrapped a = Wrapped { unwrap :: a } deriving (Eq, Ord, Show)
data Point a = Point { across :: !a, down :: a } deriving Show
newtype Parity = Parity Integer deriving Show
instance Eq Parity where Parity x == Parity y = even (x - y)
instance Ord Parity where Parity x <= Parity y = odd x <= odd y

class Sized a where
  size :: a -> Integer
  size _ = 1
instance Sized Bool
instance Sized a => Sized [a] where size = sum . map size

toStream :: [a] -> Stream a
toStream (x : s) = x :> toStream s
fromStream :: Stream a -> [a]
fromStream (x :> s) = x : fromStream s

